package org.covscatter.theory.internal.claims;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.FilterBank;
import org.covscatter.spi.Plugin;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.measure.AppliedFilters;
import org.covscatter.theory.internal.measure.Trials;
import org.covscatter.theory.internal.plugins.Banks;

/** Property 3: a filter Σₖ cₖSᵏ is that polynomial, so |[Hⱼ]ab| ≤ Σₖ |cₖ|·|[Sᵏ]ab|. */
public final class LocalizationClaim extends BuiltInClaim {
  /** Creates the claim. */
  public LocalizationClaim() {
    super(
        "localization",
        Scope.MATRICES,
        "Property 3: a polynomial filter reaches no further than its powers do",
        "|H_j[a,b]| <= sum_k |c_k| |S^k[a,b]|");
  }

  @Override
  public Optional<String> missingPremise(Plugin plugin) {
    return Banks.lacks(
        plugin,
        (bank, scale) -> !bank.polynomial(scale).isEmpty(),
        "a kernel declared to be a polynomial");
  }

  @Override
  public List<Measurement> check(Trial trial) {
    AppliedFilters filters = AppliedFilters.of(trial);
    FilterBank bank = Trials.bank(trial, filters.fitted());
    List<double[][]> matrices = filters.matrices();
    double[][] operator = filters.operator();
    Map<Long, double[][]> powers = new HashMap<>();
    int size = filters.size();
    int column = trial.random().nextInt(size);
    List<Measurement> measurements = new ArrayList<>();
    for (int scale = 0; scale < filters.scales(); scale++) {
      Map<Long, Double> terms = new TreeMap<>(bank.polynomial(scale));
      if (terms.isEmpty()) {
        continue;
      }
      double[] sum = new double[size];
      double[] reach = new double[size];
      double tolerance = trial.rounding() * filters.upperBound();
      for (Map.Entry<Long, Double> term : terms.entrySet()) {
        long exponent = term.getKey();
        double weight = Math.abs(term.getValue());
        double[] power = powers.computeIfAbsent(exponent, k -> Matrices.power(operator, k))[column];
        sum = Vectors.plus(sum, term.getValue(), power);
        reach = Vectors.plus(reach, weight, Arrays.stream(power).map(Math::abs).toArray());
        // Sᵏ magnifies a relative error in S by k.
        tolerance +=
            weight
                * (exponent + 1)
                * trial.rounding()
                * Math.pow(filters.fitted().gamma(), (double) exponent);
      }
      double[] atom = matrices.get(scale)[column];
      String name = "H" + scale + " on column " + column;
      measurements.add(
          new Measurement(
              "the distance of " + name + " from its polynomial",
              Vectors.distance(atom, sum),
              0,
              tolerance));
      for (int row = 0; row < size; row++) {
        measurements.add(
            new Measurement(
                "entry " + row + " of " + name, Math.abs(atom[row]), reach[row], tolerance));
      }
    }
    return measurements;
  }
}
