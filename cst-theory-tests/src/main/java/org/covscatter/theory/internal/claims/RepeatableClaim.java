package org.covscatter.theory.internal.claims;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.covscatter.internal.probes.Probes;
import org.covscatter.internal.threads.Interruption;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.measure.ConcurrentCalls;
import org.covscatter.theory.internal.measure.Equalities;
import org.covscatter.theory.internal.measure.Trials;
import org.covscatter.theory.internal.plugins.Banks;
import org.covscatter.theory.internal.plugins.FreshInstances;
import org.covscatter.theory.internal.plugins.PluginRole;
import org.covscatter.theory.internal.plugins.ProbeCalls;

/**
 * A plugin has no state: it gives the same answer later, after other calls, and on other threads.
 */
public final class RepeatableClaim extends BuiltInClaim {

  /** Creates the claim. */
  public RepeatableClaim() {
    super(
        "repeatable",
        Scope.OTHER,
        "Each plugin gives the same answer later, after other calls, and on other threads",
        "a later answer = the first answer");
  }

  @Override
  public List<Measurement> check(Trial trial) {
    Random random = trial.random();
    List<Integer> accepted = Banks.fewestAcceptedScales(trial.wavelets(), 6);
    Call first = new Call(trial.settings().scales(), random.nextLong());
    Call other = new Call(accepted.get(random.nextInt(accepted.size())), random.nextLong());
    List<Measurement> measurements = new ArrayList<>();
    for (PluginRole role : Trials.roles(trial)) {
      double[] outputs = first.start(role).get();
      measurements.add(change(role, "when it is asked again", outputs, first.start(role).get()));
      Supplier<double[]> earlier = first.start(role);
      other.runAndDiscard(role);
      measurements.add(change(role, "when another fit comes between", outputs, earlier.get()));
      measurements.addAll(effectOfFirstCall(role, first, other, Trials.oneIn(40, trial)));
      if (Trials.oneIn(8, trial)) {
        measurements.add(
            ConcurrentCalls.of(
                finding(role), () -> first.start(role), () -> other.start(role), 16, Probes.SAME));
      }
    }
    return measurements;
  }

  private record Call(int scales, long seed) {
    Supplier<double[]> start(PluginRole role) {
      return ProbeCalls.start(role.plugin(), role.kind(), scales, seed);
    }

    /** Calls the plugin only for the state that this may leave in it. */
    void runAndDiscard(PluginRole role) {
      double[] unused = start(role).get();
    }
  }

  private static String finding(PluginRole role) {
    return role + " keeps state: the relative change of its answer";
  }

  private static Measurement change(PluginRole role, String when, double[] before, double[] after) {
    return Equalities.same(finding(role) + " " + when, before, after, Probes.SAME);
  }

  /**
   * A plugin that caches its first input is consistent ever after. So two new instances are
   * compared, of which one gets other inputs first.
   */
  private static List<Measurement> effectOfFirstCall(
      PluginRole role, Call first, Call other, boolean reloaded) {
    List<PluginRole> fresh =
        Stream.generate(() -> FreshInstances.like(role.plugin(), reloaded))
            .limit(2)
            .flatMap(Optional::stream)
            .map(role::with)
            .toList();
    if (fresh.size() < 2) {
      return List.of();
    }
    double[] expected;
    try {
      expected = first.start(fresh.get(0)).get();
    } catch (RuntimeException e) {
      // The plugin itself has answered, so the new instance only lacks something that was set up.
      Interruption.checkNow();
      return List.of();
    }
    other.runAndDiscard(fresh.get(1));
    // A cache may be keyed by the numbers of scales and columns, and not by the values.
    new Call(first.scales(), ProbeCalls.withSameColumns(first.seed())).runAndDiscard(fresh.get(1));
    return List.of(
        change(role, "with what it was asked first", expected, first.start(fresh.get(1)).get()));
  }
}
