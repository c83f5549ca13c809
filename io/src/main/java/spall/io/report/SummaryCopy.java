package spall.io.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Copies {@code summary.json} into the page, with its long texts and lists cut to keep the page small. */
final class SummaryCopy {
    private static final int LONGEST_TEXT = 2000;
    private static final int LONGEST_LIST = 300;

    private SummaryCopy() {}

    /** Writes the field {@code summary}, and returns the run's dimension, or 3 if that is not known. */
    static int write(Path file, JsonGenerator json, List<String> notes) throws IOException {
        byte[] text;
        int dim;
        try {
            text = Files.readAllBytes(file);
            dim = dimension(text);
        } catch (IOException _) {
            notes.add("summary.json is missing or damaged, so the set-up is not shown and units are those of 3D.");
            text = "{}".getBytes(UTF_8);
            dim = 3;
        }
        try (JsonParser parser = new JsonFactory().createParser(text)) {
            json.writeFieldName("summary");
            parser.nextToken();
            copy(parser, json, notes);
        }
        return dim;
    }

    /** Reads the whole text, so that damage shows before any of it is copied. */
    private static int dimension(byte[] text) throws IOException {
        int dim = 3;
        try (JsonParser parser = new JsonFactory().createParser(text)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new IOException("not a JSON object");
            }
            for (String name; (name = parser.nextFieldName()) != null; parser.skipChildren()) {
                parser.nextToken();
                if (name.equals("dim") && parser.getValueAsInt() == 2) {
                    dim = 2;
                }
            }
        }
        return dim;
    }

    private static void copy(JsonParser parser, JsonGenerator json, List<String> notes) throws IOException {
        switch (parser.currentToken()) {
            case START_OBJECT -> {
                json.writeStartObject();
                for (String name; (name = parser.nextFieldName()) != null; ) {
                    json.writeFieldName(name);
                    parser.nextToken();
                    copy(parser, json, notes);
                }
                json.writeEndObject();
            }
            case START_ARRAY -> {
                String name = parser.currentName();
                int length = 0;
                json.writeStartArray();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    if (++length <= LONGEST_LIST) {
                        copy(parser, json, notes);
                    } else {
                        parser.skipChildren();
                    }
                }
                json.writeEndArray();
                if (length > LONGEST_LIST) {
                    notes.add(LONGEST_LIST + " of " + length + " " + name + " are shown; summary.json has them all.");
                }
            }
            case VALUE_STRING -> {
                String text = parser.getText();
                json.writeString(text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "…" : text);
            }
            default -> json.copyCurrentEvent(parser);
        }
    }
}
