package org.covscatter.spark;

import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import org.covscatter.Cst;
import org.covscatter.FittedCst;

/**
 * Fits a covariance scattering transform to a column of vectors, as Spark's {@code PCA} fits
 * components. The defaults are those of {@link Cst#builder}, and the default input column is {@code
 * features}.
 *
 * <p>Fitting finds the means and the covariance in one pass over the data. Pruning takes one more
 * pass for each layer, and an estimator other than {@code sample} one or two more, so cache an
 * input that is costly or not repeatable.
 */
public final class CovarianceScattering extends Estimator<CovarianceScatteringModel>
    implements CovarianceScatteringParams, DefaultParamsWritable {
  private static final long serialVersionUID = 1;

  private final String uid;

  /** Creates a stage with a new identifier. */
  public CovarianceScattering() {
    this(Identifiable.randomUID("covarianceScattering"));
  }

  /** Creates a stage with the given identifier, as Spark does to copy or load one. */
  public CovarianceScattering(String uid) {
    this.uid = uid;
    Stages.setDefaults(this, Stages.DEFAULTS);
  }

  /** Returns the reader that Spark loads a saved stage with. */
  public static MLReader<CovarianceScattering> read() {
    return new DefaultParamsReader<>();
  }

  /** Loads a saved stage. */
  public static CovarianceScattering load(String path) {
    return read().load(path);
  }

  /** Sets the column of dense or sparse vectors to read. */
  public CovarianceScattering setInputCol(String value) {
    set(inputCol(), value);
    return this;
  }

  /** Sets the column of features to add. */
  public CovarianceScattering setOutputCol(String value) {
    set(outputCol(), value);
    return this;
  }

  /** Sets the wavelet family, as a spec such as hann:overlap=4. */
  public CovarianceScattering setWavelets(String value) {
    set(wavelets(), value);
    return this;
  }

  /** Sets the number of filters, from 2 to 32. */
  public CovarianceScattering setScales(int value) {
    set(scales(), value);
    return this;
  }

  /** Sets the number of layers, the input included. */
  public CovarianceScattering setLayers(int value) {
    set(layers(), value);
    return this;
  }

  /** Sets the covariance operator, as a spec. */
  public CovarianceScattering setOperator(String value) {
    set(operator(), value);
    return this;
  }

  /** Sets the nonlinearity, as a spec. */
  public CovarianceScattering setNonlinearity(String value) {
    set(nonlinearity(), value);
    return this;
  }

  /** Sets the aggregation, as a spec. */
  public CovarianceScattering setAggregation(String value) {
    set(aggregation(), value);
    return this;
  }

  /** Sets the pruning policy, as a spec such as energy:tau=0.1. */
  public CovarianceScattering setPruning(String value) {
    set(pruning(), value);
    return this;
  }

  /** Sets the covariance estimator, as a spec. */
  public CovarianceScattering setEstimator(String value) {
    set(estimator(), value);
    return this;
  }

  /** Sets whether columns are centred and scaled. */
  public CovarianceScattering setStandardize(boolean value) {
    set(standardize(), value);
    return this;
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public CovarianceScatteringModel fit(Dataset<?> dataset) {
    InputColumn input = InputColumn.of(this, dataset.schema());
    Cst cst =
        Cst.builder()
            .settings(Stages.settings(this))
            .threads(1) // Spark gives each task one core.
            .measureEnergies(false)
            .onWarning(log()::warn)
            .build();
    FittedCst fitted = cst.fit(DistributedRows.of(dataset, input));
    CovarianceScatteringModel model = new CovarianceScatteringModel(uid, ModelBytes.write(fitted));
    return copyValues(model.setParent(this), ParamMap.empty());
  }

  @Override
  public StructType transformSchema(StructType schema) {
    InputColumn.of(this, schema);
    return schema.add(new AttributeGroup(getOutputCol()).toStructField());
  }

  @Override
  public CovarianceScattering copy(ParamMap extra) {
    return defaultCopy(extra);
  }
}
