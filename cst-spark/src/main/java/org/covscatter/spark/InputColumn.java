package org.covscatter.spark;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.util.SchemaUtils;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.covscatter.InvalidInputException;
import org.covscatter.internal.words.ColumnMatcher;

/**
 * The column of vectors that a stage reads, found in a schema.
 *
 * @param name what the stage calls it
 * @param field its type and metadata
 * @param column the expression that selects it
 */
record InputColumn(String name, StructField field, Column column) {
  /** Checks a stage's input and output columns against a schema, and returns the input. */
  static InputColumn of(CovarianceScatteringParams stage, StructType schema) {
    if (List.of(schema.fieldNames()).contains(stage.getOutputCol())) {
      throw InvalidInputException.of("the output column '%s' already exists", stage.getOutputCol());
    }
    InputColumn input = find(stage.getInputCol(), schema);
    if (!input.field.dataType().equals(SQLDataTypes.VectorType())) {
      throw InvalidInputException.of(
          "column '%s' must hold ML vectors, but holds %s; see VectorAssembler",
          input.name, input.field.dataType().simpleString());
    }
    return input;
  }

  /** Finds a column by its exact name, or else by Spark's rules for dots and letter case. */
  private static InputColumn find(String name, StructType schema) {
    List<String> names = List.of(schema.fieldNames());
    if (names.contains(name)) {
      return new InputColumn(
          name,
          schema.apply(ColumnMatcher.match(List.of(name), names)[0]),
          functions.col("`" + name.replace("`", "``") + "`"));
    }
    try {
      return new InputColumn(name, SchemaUtils.getSchemaField(schema, name), functions.col(name));
    } catch (
        Exception e) { // Scala throws checked exceptions, such as AnalysisException, undeclared.
      throw new InvalidInputException(
          "there is no input column '"
              + name
              + "'; the columns are "
              + ColumnMatcher.list(names)
              + (e instanceof AnalysisException ? ". " + e.getMessage() : ""),
          e);
    }
  }

  /** The vectors' length, or -1 if the metadata doesn't give it. */
  int declaredSize() {
    return AttributeGroup.fromStructField(field).size();
  }

  /** The names of a vector's entries, or none unless each has one of its own. */
  static List<String> entryNames(StructField field) {
    AttributeGroup group = AttributeGroup.fromStructField(field);
    if (group.attributes().isEmpty()) {
      return List.of();
    }
    List<String> names =
        Arrays.stream(group.attributes().get())
            .filter(attribute -> attribute.name().isDefined())
            .map(attribute -> attribute.name().get())
            .distinct()
            .toList();
    return names.size() == group.size() ? names : List.of();
  }
}
