package org.covscatter.experiments.internal.trees;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.covscatter.FeatureScaling;
import org.covscatter.FittedCst;
import org.covscatter.FittedReadout;
import org.covscatter.InvalidInputException;
import org.covscatter.LogScaling;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.settings.GraphSetting;

/** A candidate with its transform and its readout fitted. */
record FittedCandidate(Candidate candidate, Embedding embedding, Readout.Fitted readout) {
  /**
   * The way from rows to what the readout sees.
   *
   * @param crossFitted gives the features instead, where the rows to predict are fit rows
   */
  record Embedding(
      FittedCst transform,
      FeatureScaling scaling,
      Optional<LogScaling> log,
      Optional<UnaryOperator<Matrix>> crossFitted) {
    Matrix of(Matrix rows) {
      return logScaled(
          crossFitted
              .map(features -> features.apply(rows))
              .orElseGet(() -> scaling.apply(transform, transform.transform(rows))));
    }

    Matrix logScaled(Matrix features) {
      return log.map(fitted -> fitted.apply(features)).orElse(features);
    }

    /** A graph doesn't come from the rows, so other rows don't move it. */
    Embedding withCovarianceOf(Matrix rows) {
      return GraphSetting.isGraph(transform.settings().estimator())
          ? this
          : new Embedding(transform.withCovarianceOf(rows), scaling, log, Optional.empty());
    }
  }

  Matrix embed(Matrix rows) {
    return embedding.of(rows);
  }

  Matrix predict(Matrix rows) {
    return candidate.unlinked(readout.predict(embed(rows)));
  }

  FittedCandidate withCovarianceOf(Matrix rows) {
    return new FittedCandidate(candidate, embedding.withCovarianceOf(rows), readout);
  }

  /**
   * Returns the member that predicts {@code factor} times as much, so that a plain mean can weigh
   * it.
   */
  Predictor.Member member(double factor) {
    FittedReadout fitted =
        readout
            .savable()
            .orElseThrow(
                () ->
                    InvalidInputException.of(
                        "the readout %s can be evaluated, but not saved",
                        candidate.readout().name()));
    boolean log = candidate.link() == Predictor.Link.LOG;
    Matrix weights =
        log ? fitted.weights() : Matrices.map(fitted.weights(), weight -> factor * weight);
    double[] intercepts =
        Arrays.stream(fitted.intercepts())
            .map(value -> log ? value + Math.log(factor) : factor * value)
            .toArray();
    FittedReadout weighted =
        fitted
            .landmarks()
            .map(
                landmarks ->
                    FittedReadout.rbf(landmarks, fitted.squaredLength(), weights, intercepts))
            .orElseGet(() -> FittedReadout.linear(weights, intercepts));
    // A plugin's readout may bring a log scaling of its own.
    FittedReadout own = fitted.logScaling().map(weighted::after).orElse(weighted);
    return new Predictor.Member(
        embedding.transform(),
        embedding.scaling(),
        embedding.log().map(own::after).orElse(own),
        candidate.link());
  }
}
