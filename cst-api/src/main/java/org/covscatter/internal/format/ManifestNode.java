package org.covscatter.internal.format;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * A value in a model file's JSON manifest, with its path there for error messages. Unknown keys are
 * ignored.
 */
record ManifestNode(String location, @Nullable Object value) {
  static ManifestNode parse(String text) {
    try {
      return new ManifestNode("", JsonParser.object().from(text));
    } catch (JsonParserException | StackOverflowError e) {
      throw new InvalidInputException("its manifest is damaged: it is not a JSON object", e);
    }
  }

  boolean isNull() {
    return value == null;
  }

  ManifestNode get(String key) {
    return new ManifestNode(
        location.isEmpty() ? key : location + "." + key,
        as(JsonObject.class, "an object").get(key));
  }

  List<ManifestNode> items() {
    JsonArray array = as(JsonArray.class, "a list");
    return IntStream.range(0, array.size())
        .mapToObj(i -> new ManifestNode(location + "[" + i + "]", array.get(i)))
        .toList();
  }

  List<ManifestNode> items(int count) {
    List<ManifestNode> items = items();
    require(items.size() == count, "a list of " + count);
    return items;
  }

  String text() {
    return as(String.class, "a text");
  }

  boolean flag() {
    return as(Boolean.class, "true or false");
  }

  double number() {
    double number = as(Number.class, "a number").doubleValue();
    require(Double.isFinite(number), "a finite number");
    return number;
  }

  long whole(long least, long most) {
    double number = number();
    require(
        number == Math.rint(number) && number >= least && number <= most,
        "a whole number from " + least + " to " + most);
    return (long) number;
  }

  /** Returns the value as a String, an Integer or a Boolean. */
  Object as(Class<?> type) {
    if (type == Integer.class) {
      return (int) whole(Integer.MIN_VALUE, Integer.MAX_VALUE);
    }
    return type == Boolean.class ? flag() : text();
  }

  void require(boolean valid, String expected) {
    if (!valid) {
      throw wrong(expected);
    }
  }

  private <T> T as(Class<T> type, String expected) {
    if (value == null || !type.isInstance(value)) {
      throw wrong(expected);
    }
    return type.cast(value);
  }

  private InvalidInputException wrong(String expected) {
    return InvalidInputException.of("its manifest is damaged: %s must be %s", location, expected);
  }
}
