package spall.io.output;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes records as JSON. Jackson's own mapper would load more classes than all the rest of a small run. */
public final class Json {
    private Json() {}

    /** A record's null components are left out, a number that is not finite is null, and bytes are Base64. */
    public static void write(JsonGenerator json, @Nullable Object value) throws IOException {
        switch (value) {
            case Record record -> write(json, components(record));
            case Map<?, ?> map -> {
                json.writeStartObject();
                for (Map.Entry<?, ?> entry : map.entrySet()) {
                    json.writeFieldName(String.valueOf(entry.getKey()));
                    write(json, entry.getValue());
                }
                json.writeEndObject();
            }
            case Iterable<?> items -> {
                json.writeStartArray();
                for (Object item : items) {
                    write(json, item);
                }
                json.writeEndArray();
            }
            case Enum<?> constant -> json.writeString(constant.name().toLowerCase(Locale.ROOT));
            case ByteBuffer bytes -> json.writeBinary(bytes.array(), bytes.arrayOffset(), bytes.limit());
            case Double number when !Double.isFinite(number) -> json.writeNull();
            case null, default -> json.writeObject(value);
        }
    }

    /** A file that holds a value, on many lines if people will read it. */
    static Disk.Content file(Object value, boolean indented) {
        return channel -> {
            try (JsonGenerator json = new JsonFactory().createGenerator(Channels.newOutputStream(channel))) {
                write(indented ? json.useDefaultPrettyPrinter() : json, value);
                json.writeRaw('\n');
            }
        };
    }

    private static Map<String, Object> components(Record record) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            Method accessor = component.getAccessor();
            JsonProperty renamed = accessor.getAnnotation(JsonProperty.class);
            try {
                accessor.setAccessible(true);
                Object value = accessor.invoke(record);
                values.computeIfAbsent(renamed == null ? component.getName() : renamed.value(), _ -> value);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
        return values;
    }
}
