package org.covscatter.spark;

import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.attribute.NumericAttribute;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.internal.words.ColumnMatcher;

/**
 * A fitted transform as a pipeline stage, from {@link CovarianceScattering#fit(Dataset)} or {@link
 * #of}. It adds a column of dense vectors, whose attributes are the features' names, and leaves the
 * other columns as they are. It also works on streaming data frames.
 *
 * <p>If the model and the input vector both name their entries, they are matched by name, and
 * otherwise by position. A null, a value that isn't finite, or a vector of the wrong length fails
 * the job with a message that names the column.
 */
public final class CovarianceScatteringModel extends Model<CovarianceScatteringModel>
    implements CovarianceScatteringParams, MLWritable {
  private static final long serialVersionUID = 1;

  private final String uid;

  /** The model file: the one form in which a transform is shipped and stored. */
  private final byte[] modelBytes;

  CovarianceScatteringModel(String uid, byte[] modelBytes) {
    this.uid = uid;
    this.modelBytes = modelBytes;
    Stages.setDefaults(this, toFittedCst().settings());
  }

  /** Makes a stage of a transform, such as one that {@link FittedCst#load} read. */
  public static CovarianceScatteringModel of(FittedCst cst) {
    return new CovarianceScatteringModel(
        Identifiable.randomUID("covarianceScattering"), ModelBytes.write(cst));
  }

  /** Returns the reader that Spark loads a saved model with. */
  public static MLReader<CovarianceScatteringModel> read() {
    return new StageFiles.Reader();
  }

  /** Loads a model that {@link #write} saved. */
  public static CovarianceScatteringModel load(String path) {
    return read().load(path);
  }

  /** Returns the transform, to use without Spark or to {@link FittedCst#save} as a model file. */
  public FittedCst toFittedCst() {
    return ModelBytes.read(modelBytes);
  }

  /** Sets the column of dense or sparse vectors to read. */
  public CovarianceScatteringModel setInputCol(String value) {
    set(inputCol(), value);
    return this;
  }

  /** Sets the column of features to add. */
  public CovarianceScatteringModel setOutputCol(String value) {
    set(outputCol(), value);
    return this;
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    InputColumn input = InputColumn.of(this, dataset.schema());
    VectorColumn vectors = vectors(input);
    Broadcast<byte[]> broadcast =
        JavaSparkContext.fromSparkContext(dataset.sparkSession().sparkContext())
            .broadcast(modelBytes);
    Column features =
        functions
            .udf(new RowTransform(broadcast, vectors), SQLDataTypes.VectorType())
            .asNonNullable()
            .apply(input.column());
    // Unlike withColumn, this can't replace a column whose name differs only in letter case.
    return dataset.select(functions.col("*"), features.as(getOutputCol(), output().metadata()));
  }

  @Override
  public StructType transformSchema(StructType schema) {
    vectors(InputColumn.of(this, schema));
    return schema.add(output());
  }

  @Override
  public CovarianceScatteringModel copy(ParamMap extra) {
    return copyValues(new CovarianceScatteringModel(uid, modelBytes), extra).setParent(parent());
  }

  @Override
  public MLWriter write() {
    return new StageFiles.Writer(this, modelBytes);
  }

  private StructField output() {
    Attribute[] attributes =
        toFittedCst().featureNames().stream()
            .map(NumericAttribute.defaultAttr()::withName)
            .toArray(Attribute[]::new);
    return new AttributeGroup(getOutputCol(), attributes).toStructField();
  }

  /** Refuses, before any job runs, a column whose metadata shows that it can't fit. */
  private VectorColumn vectors(InputColumn input) {
    FittedCst cst = toFittedCst();
    List<String> names = cst.hasColumnNames() ? InputColumn.entryNames(input.field()) : List.of();
    if (!names.isEmpty()) {
      try {
        ColumnMatcher.match(cst.columnNames(), names);
      } catch (InvalidInputException e) {
        throw Stages.foundIn("column '" + input.name() + "'", e);
      }
      return new VectorColumn(input.name(), names.size(), names);
    }
    VectorColumn column = new VectorColumn(input.name(), cst.columnNames().size(), names);
    int declared = input.declaredSize();
    if (declared >= 0) {
      column.requireSize(declared);
    }
    return column;
  }
}
