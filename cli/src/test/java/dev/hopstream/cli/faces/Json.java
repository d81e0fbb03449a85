package dev.hopstream.cli.faces;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A JSON value, which is a map, a list, null, or the text of anything else. */
record Json(Object value) {
    /** Runs a command that has {@code --format json} among its arguments. */
    static Json printedBy(Object... arguments) throws IOException {
        try (JsonParser parser =
                new JsonFactory().createParser(Commands.run(arguments).out())) {
            parser.nextToken();
            return new Json(read(parser));
        }
    }

    /** A field that is missing is null. */
    Json get(String field) {
        return new Json(((Map<?, ?>) value).get(field));
    }

    long number(String field) {
        return Long.parseLong((String) get(field).value());
    }

    List<Json> elements() {
        return ((List<?>) value).stream().map(Json::new).toList();
    }

    /** Requires the field to be this, once both are text. */
    void check(String field, Object expected) {
        assertThat(String.valueOf(get(field).value()))
                .as("%s in %.1000s", field, value)
                .isEqualTo(String.valueOf(expected));
    }

    private static Object read(JsonParser parser) throws IOException {
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            Map<String, Object> fields = new LinkedHashMap<>();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                parser.nextToken();
                fields.put(name, read(parser));
            }
            return fields;
        }
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<Object> elements = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                elements.add(read(parser));
            }
            return elements;
        }
        return parser.getValueAsString();
    }
}
