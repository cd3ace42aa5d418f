package org.covscatter.python.internal;

import com.grack.nanojson.JsonObject;
import org.covscatter.Matrix;
import org.covscatter.spi.MatrixEstimator;

/**
 * An estimator of the covariance that is written in Python. It gets the sample covariance and the
 * number of rows.
 */
final class PythonEstimator extends PythonPlugin implements MatrixEstimator {
  PythonEstimator(PluginCalls calls, JsonObject description) {
    super(calls, description);
  }

  @Override
  public Matrix estimate(Samples samples) {
    Matrix covariance = samples.covariance();
    double count = (double) samples.count();
    int size = covariance.rows();
    return Matrix.of(
        compute(
            "estimate",
            1 + 2L * size * size,
            input -> put(input.put(count), covariance),
            size,
            0,
            0),
        size,
        size);
  }

  @Override
  public boolean dependsOnColumnOrder() {
    return description.getBoolean("dependsOnColumnOrder");
  }
}
