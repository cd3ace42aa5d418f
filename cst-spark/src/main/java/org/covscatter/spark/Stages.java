package org.covscatter.spark;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.covscatter.InvalidInputException;
import org.covscatter.Settings;
import org.covscatter.internal.ColumnMatcher;

/** What the estimator and the model both do with their parameters. */
final class Stages {
  /** The library's defaults, written out so that making a stage looks up no plugin. */
  static final Settings DEFAULTS =
      new Settings("hann", 4, 2, "inverted", "abs", "identity", "none", "sample", true);

  private Stages() {}

  static void setDefaults(CovarianceScatteringParams stage, Settings settings) {
    stage.setDefault(stage.inputCol(), "features");
    stage.setDefault(stage.outputCol(), stage.uid() + "__output");
    stage.setDefault(stage.wavelets(), settings.wavelets());
    stage.setDefault(stage.scales(), settings.scales());
    stage.setDefault(stage.layers(), settings.layers());
    stage.setDefault(stage.operator(), settings.operator());
    stage.setDefault(stage.nonlinearity(), settings.nonlinearity());
    stage.setDefault(stage.aggregation(), settings.aggregation());
    stage.setDefault(stage.pruning(), settings.pruning());
    stage.setDefault(stage.estimator(), settings.estimator());
    stage.setDefault(stage.standardize(), settings.standardize());
  }

  static Settings settings(CovarianceScatteringParams stage) {
    return new Settings(
        stage.getWavelets(),
        stage.getScales(),
        stage.getLayers(),
        stage.getOperator(),
        stage.getNonlinearity(),
        stage.getAggregation(),
        stage.getPruning(),
        stage.getEstimator(),
        stage.getStandardize());
  }

  /** Checks both columns against a schema, and returns the input's place. */
  static int inputIndex(CovarianceScatteringParams stage, StructType schema) {
    List<String> names = List.of(schema.fieldNames());
    if (names.contains(stage.getOutputCol())) {
      throw InvalidInputException.of("the output column '%s' already exists", stage.getOutputCol());
    }
    if (!names.contains(stage.getInputCol())) {
      throw InvalidInputException.of(
          "there is no input column '%s'; the columns are %s",
          stage.getInputCol(), ColumnMatcher.list(names));
    }
    int index = ColumnMatcher.match(List.of(stage.getInputCol()), names)[0];
    StructField field = schema.fields()[index];
    if (!field.dataType().equals(SQLDataTypes.VectorType())) {
      throw InvalidInputException.of(
          "column '%s' must hold ML vectors, but holds %s; see VectorAssembler",
          field.name(), field.dataType().simpleString());
    }
    return index;
  }

  /** The names of a vector's entries, or none unless each has one of its own. */
  static List<String> attributeNames(StructField field) {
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
