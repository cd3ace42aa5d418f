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
import org.covscatter.theory.internal.measure.Banks;
import org.covscatter.theory.internal.measure.Equalities;
import org.covscatter.theory.internal.measure.FreshPlugins;
import org.covscatter.theory.internal.measure.Questions;
import org.covscatter.theory.internal.measure.Race;
import org.covscatter.theory.internal.measure.Role;

/**
 * A plugin has no state: it gives the same answer later, after other calls, and on other threads.
 */
public final class RepeatableClaim extends BuiltInClaim {

  /** Creates the claim. */
  public RepeatableClaim() {
    super(
        "repeatable",
        Subject.OTHER,
        "Each plugin gives the same answer later, after other calls, and on other threads",
        "a later answer = the first answer");
  }

  @Override
  public List<Measurement> check(Trial trial) {
    Random random = trial.random();
    List<Integer> accepted = Banks.fewestAcceptedScales(trial.wavelets(), 6);
    Question first = new Question(trial.settings().scales(), random.nextLong());
    Question other = new Question(accepted.get(random.nextInt(accepted.size())), random.nextLong());
    List<Measurement> measurements = new ArrayList<>();
    for (Role role : Role.of(trial)) {
      double[] answer = first.ask(role).get();
      measurements.add(change(role, "when it is asked again", answer, first.ask(role).get()));
      Supplier<double[]> earlier = first.ask(role);
      other.disturb(role);
      measurements.add(change(role, "when another fit comes between", answer, earlier.get()));
      measurements.addAll(ofFirstCall(role, first, other, Banks.oneIn(40, trial)));
      if (Banks.oneIn(8, trial)) {
        measurements.add(
            Race.of(finding(role), () -> first.ask(role), () -> other.ask(role), 16, Probes.SAME));
      }
    }
    return measurements;
  }

  private record Question(int scales, long seed) {
    Supplier<double[]> ask(Role role) {
      return Questions.ask(role.plugin(), role.kind(), scales, seed);
    }

    /** Puts the question only for the trace that it may leave in the plugin. */
    void disturb(Role role) {
      double[] unused = ask(role).get();
    }
  }

  private static String finding(Role role) {
    return role + " keeps state: the relative change of its answer";
  }

  private static Measurement change(Role role, String when, double[] before, double[] after) {
    return Equalities.same(finding(role) + " " + when, before, after, Probes.SAME);
  }

  /** One that caches its first input is consistent ever after, so it takes two new ones to tell. */
  private static List<Measurement> ofFirstCall(
      Role role, Question first, Question other, boolean reloaded) {
    List<Role> fresh =
        Stream.generate(() -> FreshPlugins.like(role.plugin(), reloaded))
            .limit(2)
            .flatMap(Optional::stream)
            .map(role::with)
            .toList();
    if (fresh.size() < 2) {
      return List.of();
    }
    double[] expected;
    try {
      expected = first.ask(fresh.get(0)).get();
    } catch (RuntimeException e) {
      // The plugin itself has answered, so the new instance only lacks something that was set up.
      Interruption.checkNow();
      return List.of();
    }
    other.disturb(fresh.get(1));
    // A cache may be keyed by the numbers of scales and columns, and not by the values.
    new Question(first.scales(), Questions.withSameColumns(first.seed())).disturb(fresh.get(1));
    return List.of(
        change(role, "with what it was asked first", expected, first.ask(fresh.get(1)).get()));
  }
}
