package spall.io.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a JSON file of a run, with its long texts and lists cut to keep the page small. */
final class JsonFile {
    private static final int LONGEST_TEXT = 2000;
    private static final int LONGEST_LIST = 300;

    private JsonFile() {}

    /** Gives nothing if the file is missing or damaged. */
    static Optional<Map<?, ?>> read(Path file, List<String> notes) {
        try (JsonParser parser = new JsonFactory().createParser(Files.readAllBytes(file))) {
            return parser.nextToken() != null && value(parser, notes) instanceof Map<?, ?> content
                    ? Optional.of(content)
                    : Optional.empty();
        } catch (IOException _) {
            return Optional.empty();
        }
    }

    private static @Nullable Object value(JsonParser parser, List<String> notes) throws IOException {
        return switch (parser.currentToken()) {
            case START_OBJECT -> {
                Map<String, @Nullable Object> fields = new LinkedHashMap<>();
                while (parser.nextValue() != JsonToken.END_OBJECT) {
                    fields.put(parser.currentName(), value(parser, notes));
                }
                yield fields;
            }
            case START_ARRAY -> {
                List<@Nullable Object> items = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    items.add(value(parser, notes));
                }
                if (items.size() > LONGEST_LIST) {
                    notes.add(LONGEST_LIST + " of " + items.size() + " " + parser.currentName() + " are shown.");
                }
                yield items.subList(0, Math.min(items.size(), LONGEST_LIST));
            }
            case VALUE_STRING -> {
                String text = parser.getText();
                yield text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "…" : text;
            }
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_NULL -> null;
            default -> parser.getNumberValue();
        };
    }
}
