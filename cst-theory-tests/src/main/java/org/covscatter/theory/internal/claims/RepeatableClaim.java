package org.covscatter.theory.internal.claims;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.covscatter.internal.probes.Probes;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.PruningPolicy;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.Measurement;
import org.covscatter.theory.Trial;
import org.covscatter.theory.internal.measure.Banks;
import org.covscatter.theory.internal.measure.FreshPlugins;
import org.covscatter.theory.internal.measure.Questions;

/**
 * A plugin has no state: it gives the same answer later, after other calls, and on other threads.
 */
public final class RepeatableClaim extends BuiltInClaim {
  private static final long RACE_NANOSECONDS = 1_000_000;

  /** Creates the claim. */
  public RepeatableClaim() {
    super(
        "repeatable",
        Subject.OTHER,
        "Each plugin gives the same answer later, after other calls, and on other threads");
  }

  @Override
  public final boolean yieldsName() {
    return true;
  }

  @Override
  public List<Measurement> check(Trial trial) {
    Random random = trial.random();
    List<Integer> accepted = Banks.fewestAcceptedScales(trial.wavelets(), 6);
    Question first = new Question(trial.settings().scales(), random.nextLong());
    Question other = new Question(accepted.get(random.nextInt(accepted.size())), random.nextLong());
    List<Measurement> measurements = new ArrayList<>();
    for (Role role :
        List.of(
            new Role(WaveletFamily.class, trial.wavelets()),
            new Role(CovarianceOperator.class, trial.operator()),
            new Role(Nonlinearity.class, trial.nonlinearity()),
            new Role(Aggregation.class, trial.aggregation()),
            new Role(CovarianceEstimator.class, trial.estimator()),
            new Role(PruningPolicy.class, trial.pruning()))) {
      double[] answer = role.ask(first).get();
      measurements.add(role.change("when it is asked again", answer, role.ask(first).get()));
      Supplier<double[]> earlier = role.ask(first);
      role.disturb(other);
      measurements.add(role.change("when another fit comes between", answer, earlier.get()));
      measurements.addAll(ofFirstCall(role, first, other, Banks.oneIn(40, trial)));
      if (Banks.oneIn(8, trial)) {
        measurements.add(race(role, first, other));
      }
    }
    return measurements;
  }

  private record Question(int scales, long seed) {}

  /** A plugin as one kind of plugin, since a class may be of several. */
  private record Role(Class<? extends Plugin> kind, Plugin plugin) {
    Supplier<double[]> ask(Question question) {
      return Questions.ask(plugin, kind, question.scales(), question.seed());
    }

    /** Puts a question only for the trace that it may leave in the plugin. */
    void disturb(Question question) {
      double[] unused = ask(question).get();
    }

    Measurement change(String when, double[] before, double[] after) {
      return new Measurement(
          Text.format(
              "the %s %s keeps state: the relative change of its answer %s",
              Text.words(kind), plugin.name(), when),
          Probes.difference(before, after),
          0,
          Probes.SAME);
    }
  }

  /** One that caches its first input is consistent ever after, so it takes two new ones to tell. */
  private static List<Measurement> ofFirstCall(
      Role role, Question first, Question other, boolean reloaded) {
    List<Role> fresh =
        Stream.generate(() -> FreshPlugins.like(role.plugin(), reloaded))
            .limit(2)
            .flatMap(Optional::stream)
            .map(plugin -> new Role(role.kind(), plugin))
            .toList();
    if (fresh.size() < 2) {
      return List.of();
    }
    fresh.get(1).disturb(other);
    return List.of(
        role.change(
            "with what it was asked first",
            fresh.get(0).ask(first).get(),
            fresh.get(1).ask(first).get()));
  }

  /** Two threads each repeat a question of their own, at the same time. */
  private static Measurement race(Role role, Question first, Question other) {
    Phaser ready = new Phaser(2);
    Supplier<Measurement> ours = repeating(role, first, ready);
    CompletableFuture<Measurement> theirs =
        CompletableFuture.supplyAsync(
            repeating(role, other, ready), job -> new Thread(job).start());
    Measurement own = ours.get();
    Measurement second = theirs.join();
    return own.holds() ? second : own;
  }

  private static Supplier<Measurement> repeating(Role role, Question question, Phaser ready) {
    String when = "while another thread calls it";
    double[] alone = role.ask(question).get();
    return () -> {
      ready.arriveAndAwaitAdvance();
      long start = System.nanoTime();
      try {
        do {
          Supplier<double[]> asked = role.ask(question);
          for (int call = 0; call < 16; call++) {
            double[] answer = asked.get();
            if (!(Probes.difference(alone, answer) <= Probes.SAME)) {
              return role.change(when, alone, answer);
            }
          }
        } while (System.nanoTime() - start < RACE_NANOSECONDS);
      } catch (RuntimeException e) {
        return role.change(when + ", where it throws " + e + ",", alone, new double[0]);
      }
      return role.change(when, alone, alone);
    };
  }
}
