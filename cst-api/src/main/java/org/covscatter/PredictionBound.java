package org.covscatter;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.model.FittedState;
import org.covscatter.internal.model.SignalPremises;
import org.covscatter.internal.model.StabilityBounds;

/**
 * How far a predictor's outputs can move when its input does, from {@link Predictor#bound}.
 * Distances between inputs are Euclidean, in the units of {@link FittedCst#standardize}. The bound
 * holds for all inputs, however far from the training rows. Immutable.
 */
public final class PredictionBound {
  /**
   * For each pair of outputs, the bound on their difference; on the diagonal, that on the output
   * itself.
   */
  private final double[][] slopes;

  private final boolean logarithmic;
  private final Optional<String> missingPremise;

  private PredictionBound(double[][] slopes, boolean logarithmic, Optional<String> missingPremise) {
    this.slopes = slopes;
    this.logarithmic = logarithmic;
    this.missingPremise = missingPremise;
  }

  static PredictionBound of(List<Predictor.Member> members, boolean classifies) {
    List<Predictor.Member> different = members.stream().distinct().toList();
    long logs = different.stream().filter(member -> member.link() == Predictor.Link.LOG).count();
    Optional<String> missing =
        logs > 0 && (classifies || logs < different.size())
            ? Optional.of(
                "it averages or compares models that predict a logarithm, and an exponential has no bounded slope; train with link=identity")
            : different.stream()
                .flatMap(member -> SignalPremises.missing(member.transform().state()).stream())
                .findFirst();
    if (missing.isPresent()) {
      return new PredictionBound(new double[0][], false, missing);
    }
    int outputs = different.get(0).readout().weights().rows();
    double[][] slopes = new double[outputs][outputs];
    double[] units = members.get(0).transform().state().standardizer().divisors();
    double steepest = 0;
    for (Predictor.Member member : different) {
      double gain = featureGain(member, units);
      double share = (double) Collections.frequency(members, member) / members.size();
      double[][] ofMember = member.readout().slopes(member.transform().execution());
      for (int output = 0; output < outputs; output++) {
        Vectors.addScaled(slopes[output], share * gain, ofMember[output]);
      }
      if (logs > 0) {
        // Any one member can dominate a mean of exponentials, so the steepest sets the bound.
        steepest = Math.max(steepest, gain * ofMember[0][0]);
      }
    }
    if (!Matrices.isFinite(Matrix.of(slopes))) {
      return new PredictionBound(new double[0][], false, Optional.of("the bound overflows"));
    }
    return new PredictionBound(
        logs > 0 ? new double[][] {{steepest}} : slopes, logs > 0, Optional.empty());
  }

  /**
   * Returns the most that a member's scaled features move, for an input that moves by 1 in these
   * units.
   */
  private static double featureGain(Predictor.Member member, double[] units) {
    FittedState state = member.transform().state();
    double[] ofMember = state.standardizer().divisors();
    return IntStream.range(0, ofMember.length)
            .mapToDouble(i -> units[i] / ofMember[i])
            .max()
            .orElseThrow()
        * StabilityBounds.signalBound(state).orElseThrow().sharp()
        * member.scaling().slope(member.transform());
  }

  /**
   * Returns the most that the prediction moves, in the target's units, when the input moves by 1.
   * For a classifier it is the most that any class's score moves.
   *
   * @return nothing if there is no bound, in which case {@link #missingPremise()} says why
   */
  public OptionalDouble value() {
    return IntStream.range(0, slopes.length).mapToDouble(output -> slopes[output][output]).max();
  }

  /**
   * Tells whether the bound is on the prediction's natural logarithm, as under {@link
   * Predictor.Link#LOG}.
   */
  public boolean isOnLogarithm() {
    return logarithmic;
  }

  /** Says why there is no bound, if there is none. */
  public Optional<String> missingPremise() {
    return missingPremise;
  }

  /**
   * Returns, for each row, a distance that the row can move without a change of its predicted
   * class.
   *
   * @param scores from {@link Predictor#scores}
   * @throws InvalidInputException if there is no bound, or the predictor is no classifier
   */
  public double[] radii(Matrix scores) {
    if (missingPremise.isPresent()) {
      throw new InvalidInputException("no radius can be certified: " + missingPremise.get());
    } else if (slopes.length == 1) {
      throw new InvalidInputException(
          "a radius is certified for a class, but this model predicts a number, whose bound is the same for every row");
    } else if (scores.columns() != slopes.length) {
      throw InvalidInputException.of(
          "got %d scores for %d classes", scores.columns(), slopes.length);
    }
    return Vectors.of(
        scores.rows(),
        row -> {
          int best = Matrices.largestIn(scores, row);
          double radius = Double.MAX_VALUE;
          for (int other = 0; other < slopes.length; other++) {
            double margin = scores.get(row, best) - scores.get(row, other);
            radius =
                other == best
                    ? radius
                    : Math.min(radius, margin == 0 ? 0 : margin / slopes[best][other]);
          }
          return radius;
        });
  }
}
