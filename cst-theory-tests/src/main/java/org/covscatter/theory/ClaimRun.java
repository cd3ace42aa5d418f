package org.covscatter.theory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.sessions.JqwikSession;
import org.covscatter.internal.threads.Interruption;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.internal.claims.BuiltInClaim;
import org.covscatter.theory.internal.measure.Banks;
import org.covscatter.theory.internal.render.ClaimResult;

/**
 * One claim on one family. It drives jqwik's generators and shrinking directly, since the pairs are
 * known only at run time; so no test engine starts, and nothing is printed or written.
 */
final class ClaimRun {
  private static final int MOST_SHRINKING_STEPS = 1000;
  private static final int GENERATOR_SIZE = 1000;

  /** A short run goes on this far before it calls a claim vacuous, so that luck can't decide. */
  private static final int TRIES_BEFORE_GIVING_UP = 100;

  /** Plain Java takes too long to multiply and decompose matrices of more columns. */
  private static final int MOST_MATRIX_COLUMNS = 200;

  /**
   * A search also starts from a case of this many columns, since one or two soon attain any bound.
   */
  private static final int SEVERAL_COLUMNS = 4;

  private record Measured(Trial trial, Measurement measurement) {}

  private final Claim claim;
  private final WaveletFamily family;
  private final RunPlan plan;
  private final DoubleConsumer progress;
  private final Random random;
  private final Map<String, String> missingPremises = new HashMap<>();
  private final Map<Integer, Measured> worstByDepth = new TreeMap<>();
  private final Map<Integer, Measured> worstOfSeveralColumns = new TreeMap<>();
  private int drawn;
  private int cases;
  private Optional<String> failure = Optional.empty();
  private Optional<Trial> counterexample = Optional.empty();

  ClaimRun(Claim claim, WaveletFamily family, RunPlan plan, DoubleConsumer progress) {
    this.progress = progress;
    this.claim = claim;
    this.family = family;
    this.plan = plan;
    random = new Random(plan.seed() * 0x9E3779B97F4A7C15L + claim.name().hashCode());
  }

  ClaimResult result() {
    eligible().ifPresent(this::run);
    // What an interrupt made a plugin throw is no verdict.
    Interruption.checkNow();
    Verdict.Status status =
        failure.isPresent()
            ? Verdict.Status.FAILS
            : cases == 0 || isVacuous() ? Verdict.Status.NOT_APPLICABLE : Verdict.Status.HOLDS;
    OptionalDouble worstRatio =
        worstByDepth.values().stream().mapToDouble(each -> each.measurement().ratio()).max();
    List<WorstCase> worst = new ArrayList<>();
    worstByDepth.forEach(
        (depth, each) ->
            worst.add(new WorstCase(depth, each.measurement(), CaseText.of(each.trial()))));
    return new ClaimResult(
        new Verdict(
            claim.name(),
            family.spec().toString(),
            status,
            drawn,
            cases,
            worstRatio,
            missingPremises,
            failure,
            plan.seed()),
        List.copyOf(worst),
        counterexample.map(CaseText::of));
  }

  private Optional<Lineup> eligible() {
    if (Banks.acceptedScales(family).isEmpty()) {
      failure = Optional.of("the family refuses every number of scales from 2 to 32");
    } else if (BuiltInClaim.subjectOf(claim) == BuiltInClaim.Subject.MATRICES
        && plan.source().table().filter(rows -> rows.columns() > MOST_MATRIX_COLUMNS).isPresent()) {
      missingPremises.put("the table", "a width of at most " + MOST_MATRIX_COLUMNS + " columns");
    } else {
      Lineup lineup = plan.pluginsUnderTest();
      lineup.backend(); // Its absence is no fault of the family's, so it is no verdict.
      try {
        Eligibility eligibility =
            Eligibility.of(claim, family, lineup, plan.source().table().isPresent());
        missingPremises.putAll(eligibility.missing());
        return eligibility.lineup();
      } catch (RuntimeException e) {
        failure = Optional.of("checking the premises threw " + Outcome.describe(e));
      }
    }
    return Optional.empty();
  }

  private void run(Lineup lineup) {
    Optional<Trial> only = plan.onlyCase();
    if (only.isPresent()) {
      count(only.get()).fault().ifPresent(fault -> fail(fault, only.get()));
      if (cases == 0) {
        missingPremises.put("the case", "the claim's condition");
      }
    } else {
      // jqwik keeps its sessions' caches in one place for the whole process.
      synchronized (ClaimRun.class) {
        boolean ownSession = !JqwikSession.isActive();
        if (ownSession) {
          JqwikSession.start();
        }
        try {
          draw(claim.trials(plan.source().trials(family, lineup)));
        } finally {
          if (ownSession) {
            JqwikSession.finish();
          }
        }
      }
    }
    if (plan.search()) {
      Stream.of(worstByDepth, worstOfSeveralColumns)
          .flatMap(worst -> worst.values().stream())
          .filter(start -> start.measurement().ratio() > 0)
          .map(Measured::trial)
          .distinct()
          .toList()
          .forEach(this::climb);
    }
  }

  private void draw(Arbitrary<Trial> trials) {
    RandomGenerator<Trial> generator = trials.generator(GENERATOR_SIZE);
    while (drawn < plan.tries() || (isVacuous() && drawn < TRIES_BEFORE_GIVING_UP)) {
      Shrinkable<Trial> trial = generator.next(random);
      Optional<String> fault = count(trial.value()).fault();
      if (fault.isPresent()) {
        shrink(trial, fault.get());
        return;
      }
    }
    // On a user's table, that is a fact about the table, and no fault of a plugin.
    if (isVacuous() && plan.source().table().isPresent()) {
      missingPremises.put(
          "the table", "the claim's condition, in " + (drawn - cases) + " of " + drawn + " cases");
    } else if (isVacuous()) {
      failure =
          Optional.of("only " + cases + " of " + drawn + " cases met the condition; a tenth must");
    }
  }

  private boolean isVacuous() {
    return 10L * cases < drawn;
  }

  private Outcome count(Trial trial) {
    Outcome outcome = Outcome.of(claim, trial);
    progress.accept(Math.min(1, (double) drawn++ / plan.tries()));
    cases += outcome.metCondition() ? 1 : 0;
    outcome
        .worst()
        .ifPresent(measurement -> note(new Measured(trial, measurement), depthOf(trial)));
    return outcome;
  }

  private int depthOf(Trial trial) {
    try {
      return BuiltInClaim.subjectOf(claim) == BuiltInClaim.Subject.TREE ? trial.depth() : 0;
    } catch (RuntimeException e) {
      return 0; // A claim that never fits can be tested on a case that doesn't.
    }
  }

  private void note(Measured found, int depth) {
    BinaryOperator<Measured> worse =
        BinaryOperator.maxBy(Comparator.comparingDouble(each -> each.measurement().ratio()));
    worstByDepth.merge(depth, found, worse);
    if (found.trial().sample().columns() >= SEVERAL_COLUMNS) {
      worstOfSeveralColumns.merge(depth, found, worse);
    }
  }

  private void climb(Trial start) {
    if (failure.isEmpty()) {
      int depth = depthOf(start);
      new Climb(start, trial -> height(trial, depth), random).take(Math.max(400, 2 * plan.tries()));
    }
  }

  /** A step to another depth is still noted, but counts as no progress at this one. */
  private double height(Trial trial, int depth) {
    Outcome outcome = Outcome.of(claim, trial);
    int reached = depthOf(trial);
    outcome.worst().ifPresent(measurement -> note(new Measured(trial, measurement), reached));
    outcome.fault().ifPresent(fault -> fail(fault, trial));
    return outcome.fault().isPresent()
        ? Double.POSITIVE_INFINITY
        : outcome.worst().filter(unused -> reached == depth).map(Measurement::ratio).orElse(-1.0);
  }

  private void shrink(Shrinkable<Trial> first, String firstFault) {
    fail(firstFault, first.value());
    Iterator<Shrinkable<Trial>> candidates = first.shrink().iterator();
    int steps = plan.source().table().isPresent() ? 0 : MOST_SHRINKING_STEPS;
    for (int step = 0; step < steps && candidates.hasNext(); step++) {
      Shrinkable<Trial> candidate = candidates.next();
      Optional<String> found = Outcome.of(claim, candidate.value()).fault();
      if (found.isPresent()) {
        fail(found.get(), candidate.value());
        candidates = candidate.shrink().iterator();
      }
    }
  }

  private void fail(String fault, Trial trial) {
    failure = Optional.of(fault + "\n" + trial);
    counterexample = Optional.of(trial);
  }
}
