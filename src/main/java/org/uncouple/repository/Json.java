package org.uncouple.repository;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A small JSON reply as a tree, in which whatever is missing or null reads as empty. */
record Json(String text, List<Json> items, Map<String, Json> fields) {
  private static final Json EMPTY = new Json("", List.of(), Map.of());

  static Json parse(byte[] bytes) throws IOException {
    try (JsonParser parser = new JsonFactory().createParser(bytes)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new IOException("the reply is not a JSON object");
      }
      return value(parser);
    } catch (JsonProcessingException e) {
      throw new IOException("the reply is cut off, or is not JSON", e);
    }
  }

  Json get(String field) {
    return fields.getOrDefault(field, EMPTY);
  }

  private static Json value(JsonParser parser) throws IOException {
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      Map<String, Json> fields = new HashMap<>();
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        parser.nextToken();
        fields.put(name, value(parser));
      }
      return new Json("", List.of(), fields);
    }
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      List<Json> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(parser));
      }
      return new Json("", items, Map.of());
    }
    return new Json(parser.getValueAsString(""), List.of(), Map.of());
  }
}
