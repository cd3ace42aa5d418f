package org.covscatter.spark;

import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;

/**
 * The parameters of {@link CovarianceScattering} and {@link CovarianceScatteringModel}. On a model,
 * only the input and output columns have an effect, and the other parameters record how it was
 * fitted. A spec is a plugin's name with any parameters, such as {@code hann:overlap=4}.
 */
public interface CovarianceScatteringParams extends Params {
  /** The parameter for the column of dense or sparse vectors to read. */
  default Param<String> inputCol() {
    return new Param<>(this, "inputCol", "the column of dense or sparse vectors to read");
  }

  /** Returns the value of {@link #inputCol}. */
  default String getInputCol() {
    return getOrDefault(inputCol());
  }

  /** The parameter for the column of features to add. */
  default Param<String> outputCol() {
    return new Param<>(this, "outputCol", "the column of features to add");
  }

  /** Returns the value of {@link #outputCol}. */
  default String getOutputCol() {
    return getOrDefault(outputCol());
  }

  /** The parameter for the wavelet family, as a spec such as hann:overlap=4. */
  default Param<String> wavelets() {
    return new Param<>(this, "wavelets", "the wavelet family, as a spec such as hann:overlap=4");
  }

  /** Returns the value of {@link #wavelets}. */
  default String getWavelets() {
    return getOrDefault(wavelets());
  }

  /** The parameter for the number of filters, from 2 to 32. */
  default IntParam scales() {
    return new IntParam(this, "scales", "the number of filters, from 2 to 32");
  }

  /** Returns the value of {@link #scales}. */
  default int getScales() {
    return (int) getOrDefault(scales());
  }

  /** The parameter for the number of layers, the input included. */
  default IntParam layers() {
    return new IntParam(this, "layers", "the number of layers, the input included");
  }

  /** Returns the value of {@link #layers}. */
  default int getLayers() {
    return (int) getOrDefault(layers());
  }

  /** The parameter for the covariance operator, as a spec. */
  default Param<String> operator() {
    return new Param<>(this, "operator", "the covariance operator, as a spec");
  }

  /** Returns the value of {@link #operator}. */
  default String getOperator() {
    return getOrDefault(operator());
  }

  /** The parameter for the nonlinearity, as a spec. */
  default Param<String> nonlinearity() {
    return new Param<>(this, "nonlinearity", "the nonlinearity, as a spec");
  }

  /** Returns the value of {@link #nonlinearity}. */
  default String getNonlinearity() {
    return getOrDefault(nonlinearity());
  }

  /** The parameter for the aggregation, as a spec. */
  default Param<String> aggregation() {
    return new Param<>(this, "aggregation", "the aggregation, as a spec");
  }

  /** Returns the value of {@link #aggregation}. */
  default String getAggregation() {
    return getOrDefault(aggregation());
  }

  /** The parameter for the pruning policy, as a spec such as energy:tau=0.1. */
  default Param<String> pruning() {
    return new Param<>(this, "pruning", "the pruning policy, as a spec such as energy:tau=0.1");
  }

  /** Returns the value of {@link #pruning}. */
  default String getPruning() {
    return getOrDefault(pruning());
  }

  /** The parameter for the covariance estimator, as a spec. */
  default Param<String> estimator() {
    return new Param<>(this, "estimator", "the covariance estimator, as a spec");
  }

  /** Returns the value of {@link #estimator}. */
  default String getEstimator() {
    return getOrDefault(estimator());
  }

  /** The parameter for whether columns are centred and scaled. */
  default BooleanParam standardize() {
    return new BooleanParam(this, "standardize", "whether columns are centred and scaled");
  }

  /** Returns the value of {@link #standardize}. */
  default boolean getStandardize() {
    return (boolean) getOrDefault(standardize());
  }
}
