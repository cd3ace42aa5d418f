package org.covscatter.experiments.internal.candidates;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.covscatter.FittedReadout;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.internal.math.Matrices;

/**
 * A candidate with its transform and its readout fitted.
 *
 * @param toSavedForm may replace the landmarks of its {@link #member} by the train rows, which are
 *     smaller
 */
record FittedCandidate(
    Candidate candidate,
    Embedding embedding,
    Readout.Fitted readout,
    UnaryOperator<Predictor.Member> toSavedForm) {

  Matrix embed(Matrix rows) {
    return embedding.of(rows);
  }

  Matrix predict(Matrix rows) {
    return candidate.unlinked(readout.predict(embed(rows)));
  }

  FittedCandidate withCovarianceOf(Matrix rows) {
    return new FittedCandidate(
        candidate, embedding.withCovarianceOf(rows), readout, member -> member);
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
    FittedReadout complete = fitted.logScaling().map(weighted::after).orElse(weighted);
    return toSavedForm.apply(
        new Predictor.Member(
            embedding.transform(),
            embedding.fixed(),
            embedding.scaler().map(complete::after).orElse(complete),
            candidate.link()));
  }
}
