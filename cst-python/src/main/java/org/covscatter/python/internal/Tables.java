package org.covscatter.python.internal;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonWriter;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Gives Python the tables of a study's result. */
public final class Tables {
  private Tables() {}

  /** Returns a JSON object with a list for each column, in which a missing number is null. */
  public static String toJson(Table table) {
    JsonObject json = new JsonObject();
    for (Column<?> column : table.columns()) {
      JsonArray values = new JsonArray();
      for (int row = 0; row < column.size(); row++) {
        Object value = column.get(row);
        values.add(value instanceof Double number && !Double.isFinite(number) ? null : value);
      }
      json.put(column.name(), values);
    }
    return JsonWriter.string(json);
  }
}
