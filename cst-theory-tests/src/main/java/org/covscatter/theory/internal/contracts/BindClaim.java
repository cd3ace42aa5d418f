package org.covscatter.theory.internal.contracts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.probes.Probes;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Spec;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.claims.BuiltInClaim;
import org.covscatter.theory.internal.measure.Equalities;
import org.covscatter.theory.internal.plugins.Aggregations;

/** Binding an aggregation to one model's columns changes nothing for any other model. */
public final class BindClaim extends BuiltInClaim {
  /**
   * Prefixes that an aggregation may look for in the columns' names, as of a brain's two halves.
   */
  private static final List<String> PREFIXES =
      List.of("c", "lh_", "rh_", "left_", "right_", "L_", "R_", "a_", "b_");

  /** Creates the claim. */
  public BindClaim() {
    super(
        "bind",
        Scope.NAMES,
        "Binding an aggregation keeps its spec, and leaves other models alone",
        "U for one model, after binding to other columns and filters = U before");
  }

  @Override
  public List<Measurement> check(Trial trial) {
    Aggregation shared = trial.aggregation();
    Random random = trial.random();
    String name = "the aggregation " + shared.name();
    List<String> columns = trial.rows().columnNames();
    if (!trial.rows().hasColumnNames()) {
      List<String> madeUp = names(shared, columns.size() + 1, random);
      columns = random.nextBoolean() && bound(shared, madeUp, 0).isPresent() ? madeUp : columns;
    }
    Spec spec = shared.spec();
    Optional<Aggregation> first = bound(shared, columns, 0);
    if (first.isEmpty()) {
      return List.of();
    }
    double[] signal = Vectors.normal(columns.size(), random);
    List<String> outputs = List.copyOf(first.get().outputs(columns));
    double[] before = apply(first.get(), signal, outputs.size());
    List<String> shuffled = new ArrayList<>(columns);
    Collections.shuffle(shuffled, random);
    List<Measurement> measurements = new ArrayList<>();
    measurements.add(
        Equalities.never(
            !first.get().spec().equals(spec), name + " has another spec once it is bound"));
    for (List<String> otherColumns :
        List.of(
            shuffled,
            shuffled.subList(0, (shuffled.size() + 1) / 2),
            names(shared, columns.size() + 3, random))) {
      bound(shared, List.copyOf(otherColumns), 1)
          .ifPresent(other -> other.outputs(List.copyOf(otherColumns)));
      String what =
          "the relative change of " + name + " for one model, when it is bound for another";
      try {
        measurements.add(
            Equalities.same(
                what + ",", apply(first.get(), signal, outputs.size()), before, Probes.SAME));
      } catch (RuntimeException e) {
        return List.of(new Measurement(what + ", where it throws " + e + ",", 1, 0, 0));
      }
    }
    measurements.add(
        Equalities.never(
            !first.get().outputs(columns).equals(outputs),
            name + " renames one model's outputs when bind() is called for another"));
    return measurements;
  }

  /** {@code draw} chooses among made-up filters. */
  private static Optional<Aggregation> bound(
      Aggregation aggregation, List<String> columns, int draw) {
    try {
      return Optional.of(Aggregations.withFilters(aggregation.bind(columns), columns.size(), draw));
    } catch (InvalidInputException needsOtherNames) {
      return Optional.empty();
    }
  }

  private static List<String> names(Aggregation aggregation, int count, Random random) {
    List<String> prefixes = new ArrayList<>(PREFIXES);
    aggregation
        .spec()
        .parameters()
        .values()
        .forEach(value -> prefixes.addAll(List.of(value.split("[*/]+"))));
    return IntStream.range(0, count)
        .mapToObj(i -> prefixes.get(random.nextInt(prefixes.size())) + "_" + i)
        .toList();
  }

  private static double[] apply(Aggregation bound, double[] signal, int outputs) {
    double[] features = new double[outputs];
    bound.apply(signal.clone(), 0, signal.length, features, 0);
    return features;
  }
}
