package org.covscatter.theory.internal.extensions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.covscatter.FeatureScaling;
import org.covscatter.FittedCst;
import org.covscatter.FittedReadout;
import org.covscatter.LogScaling;
import org.covscatter.Matrix;
import org.covscatter.PredictionBound;
import org.covscatter.Predictor;
import org.covscatter.StabilityBound;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Plugin;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.claims.BuiltInClaim;
import org.covscatter.theory.internal.measure.Equalities;
import org.covscatter.theory.internal.measure.Trials;
import org.covscatter.theory.internal.numerics.Rounding;
import org.covscatter.theory.internal.plugins.Aggregations;
import org.covscatter.theory.internal.plugins.Banks;
import org.covscatter.theory.internal.plugins.Premises;

/**
 * No prediction moves further than {@link Predictor#bound} says, and no class changes within its
 * radius. Each case makes up readouts that look where the features move, and so come close.
 */
public final class PredictionBoundClaim extends BuiltInClaim {
  /** Creates the claim. */
  public PredictionBoundClaim() {
    super(
        "prediction-bound",
        Scope.TREE,
        "How far a prediction moves when the signal does, and when a class can't change",
        "|f(x) - f(y)| <= K |x - y|, and a class changes only beyond its radius");
  }

  @Override
  public Optional<String> missingPremise(Plugin plugin) {
    return Premises.stableFeatures(plugin);
  }

  @Override
  public List<Measurement> check(Trial trial) {
    Random random = trial.random();
    FittedCst fitted =
        trial.fit(trial.builder().wavelets(Banks.withoutSlopeSearch(trial.wavelets())));
    Matrix start = trial.probes().selectRows(0);
    Matrix pair =
        Matrix.stack(
            List.of(
                start,
                random.nextInt(4) == 0 ? Matrices.map(start, value -> 0) : trial.perturb(start)));
    double signalBound = fitted.certificates().signalBound().map(StabilityBound::sharp).orElse(0.0);
    int outputs = 1 + random.nextInt(3);
    Predictor.Link link =
        outputs == 1 && random.nextInt(3) == 0 ? Predictor.Link.LOG : Predictor.Link.IDENTITY;
    List<Predictor.Member> members = new ArrayList<>();
    for (int count = 1 + random.nextInt(2); count > 0; count--) {
      member(fitted, pair, outputs, link, random)
          .ifPresent(member -> members.addAll(Collections.nCopies(1 + random.nextInt(2), member)));
    }
    if (signalBound == 0 || members.isEmpty()) {
      return List.of();
    }
    Predictor predictor =
        outputs == 1
            ? Predictor.of("target", members)
            : Predictor.classifier("target", Aggregations.defaultNames(outputs), members);
    PredictionBound bound = predictor.bound();
    if (bound.missingPremise().isPresent()) {
      return List.of(Equalities.never(true, bound.missingPremise().get()));
    }
    Matrix scores =
        link == Predictor.Link.LOG
            ? Matrices.map(predictor.scores(pair), Math::log)
            : predictor.scores(pair);
    double slope = bound.value().orElseThrow();
    double distance = Vectors.distance(pair.row(0), pair.row(1));
    double norms = Vectors.norm(pair.row(0)) + Vectors.norm(pair.row(1));
    double rounding =
        slope
                / signalBound
                * Trials.aggregationGain(trial, fitted).orElseThrow()
                * Rounding.tree(
                    2 * trial.rounding(), fitted.frameBounds().upper(), fitted.paths(), norms)
            + Rounding.KERNEL * (1 + Matrices.frobenius(scores.toArray()));
    List<Measurement> measurements = new ArrayList<>();
    for (int output = 0; output < outputs; output++) {
      measurements.add(
          new Measurement(
              "the change of a prediction",
              Math.abs(scores.get(0, output) - scores.get(1, output)),
              slope * distance,
              rounding));
    }
    int best = Matrices.largestIn(scores, 0);
    double radius = outputs == 1 ? 0 : bound.radii(scores)[0];
    for (int other = 0; other < outputs && radius > 0; other++) {
      // Within a share of the radius, a margin loses at most that share of itself.
      double margin = scores.get(0, best) - scores.get(0, other);
      double lost = margin - (scores.get(1, best) - scores.get(1, other));
      measurements.add(
          new Measurement(
              "the loss of a class's margin",
              Math.max(0, lost),
              margin * distance / radius,
              2 * rounding));
    }
    return measurements;
  }

  /** Returns nothing if the two signals have the same features. */
  private static Optional<Predictor.Member> member(
      FittedCst fitted, Matrix pair, int outputs, Predictor.Link link, Random random) {
    Matrix plain = fitted.transform(pair);
    double size = Matrices.frobenius(plain.toArray());
    boolean filtered = fitted.settings().aggregation().equals("identity") && random.nextBoolean();
    FeatureScaling scaling =
        new FeatureScaling(
            random.nextInt(3) == 0 ? Math.min(1e6, 1 / size) : 0,
            filtered ? random.nextDouble(-0.5, 0.5) : 0);
    Matrix scaled = scaling.apply(fitted, plain);
    Optional<LogScaling> log =
        random.nextInt(4) == 0 ? Optional.of(LogScaling.fit(scaled)) : Optional.empty();
    Matrix features = log.map(fittedLog -> fittedLog.apply(scaled)).orElse(scaled);
    double[] change = Vectors.plus(features.row(1), -1, features.row(0));
    double featureNorm = Matrices.frobenius(features.toArray());
    if (!(Vectors.norm(change) > 1e-100 && featureNorm < 1e100)) {
      return Optional.empty();
    }
    double[] direction = Vectors.unit(change);
    double[] signs = Vectors.normal(outputs, random);
    double[] intercepts = Vectors.normal(outputs, random);
    // A Gaussian is steepest about one length from its centre, so two of opposite signs lie there.
    FittedReadout readout =
        random.nextBoolean()
            ? FittedReadout.linear(
                Matrices.of(
                    outputs,
                    change.length,
                    output -> Vectors.times(signs[output] / featureNorm, direction)),
                intercepts)
            : FittedReadout.rbf(
                Matrices.of(
                    2,
                    change.length,
                    side -> Vectors.plus(features.row(0), (side - 0.5) * featureNorm, direction)),
                featureNorm * featureNorm,
                Matrices.of(outputs, 2, output -> new double[] {signs[output], -signs[output]}),
                intercepts);
    return Optional.of(
        new Predictor.Member(fitted, scaling, log.map(readout::after).orElse(readout), link));
  }
}
