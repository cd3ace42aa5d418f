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
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.JqwikException;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.sessions.JqwikSession;
import org.covscatter.InvalidInputException;
import org.covscatter.internal.threads.Interruption;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.internal.claims.BuiltInClaim;
import org.covscatter.theory.internal.measure.Banks;
import org.covscatter.theory.internal.measure.Binomial;
import org.covscatter.theory.internal.measure.Role;
import org.covscatter.theory.internal.render.ClaimResult;

/**
 * One claim on one family, method, readout or task. It drives jqwik's generators and shrinking
 * directly, since the pairs are known only at run time; so no test engine starts, and nothing is
 * printed or written.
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
  private final Plugin subject;
  private final RunPlan plan;
  private final DoubleConsumer progress;
  private final Random random;
  private final Map<String, String> missingPremises = new HashMap<>();
  private final Map<Integer, Measured> worstByDepth = new TreeMap<>();
  private final Map<Integer, Measured> worstOfSeveralColumns = new TreeMap<>();
  private final List<String> notes = new ArrayList<>();
  private boolean applies;
  private int drawn;
  private int cases;
  private Optional<String> failure = Optional.empty();
  private Optional<Trial> counterexample = Optional.empty();

  ClaimRun(Claim claim, Plugin subject, RunPlan plan, DoubleConsumer progress) {
    this.progress = progress;
    this.claim = claim;
    this.subject = subject;
    this.plan = plan.on(subject);
    random = new Random(plan.seed() * 0x9E3779B97F4A7C15L + claim.name().hashCode());
  }

  ClaimResult result() {
    Role role = Role.inStudy(subject).orElse(new Role(WaveletFamily.class, subject));
    String name = Eligibility.key(role);
    eligible(name).ifPresent(this::run);
    List<String> suspects =
        counterexample.map(trial -> Blame.of(claim, trial)).orElse(List.of(role.toString()));
    // What an interrupt made a plugin throw is no verdict.
    Interruption.checkNow();
    if (failure.isEmpty() && !applies) {
      cases = 0;
      worstByDepth.clear();
    }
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
            name,
            status,
            drawn,
            cases,
            worstRatio,
            missingPremises,
            failure,
            plan.seed()),
        claim.statement().isEmpty() ? claim.description() : claim.statement(),
        List.copyOf(worst),
        counterexample.map(CaseText::of),
        failure.isPresent() ? suspects : List.of(),
        List.copyOf(notes));
  }

  private Optional<Supplier<Arbitrary<Trial>>> eligible(String name) {
    double rate = claim.allowedFailureRate();
    if (!(rate >= 0 && rate < 1)) {
      throw InvalidInputException.of(
          "the claim %s allows the failure rate %s, but that must be from 0 to below 1",
          claim.name(), rate);
    }
    if (!BuiltInClaim.isAbout(claim, subject)) {
      missingPremises.put(name, "the kind of plugin that the claim is about");
    } else if (subject instanceof WaveletFamily family && Banks.acceptedScales(family).isEmpty()) {
      failure =
          Optional.of(
              "the family refuses every number of scales from 2 to 32"
                  + Banks.refusal(family, 4).map(reason -> ": " + reason).orElse(""));
    } else if (BuiltInClaim.subjectOf(claim) == BuiltInClaim.Subject.MATRICES
        && plan.source().table().filter(rows -> rows.columns() > MOST_MATRIX_COLUMNS).isPresent()) {
      missingPremises.put("the table", "a width of at most " + MOST_MATRIX_COLUMNS + " columns");
    } else {
      Lineup lineup = plan.pluginsUnderTest();
      lineup.backend(); // Its absence is no fault of the family's, so it is no verdict.
      try {
        Eligibility eligibility = Eligibility.of(claim, subject, lineup, plan.source());
        missingPremises.putAll(eligibility.missing());
        applies = eligibility.applies();
        return eligibility.cases();
      } catch (RuntimeException e) {
        failure = Optional.of("checking the premises threw " + Outcome.describe(e));
      }
    }
    return Optional.empty();
  }

  private void run(Supplier<Arbitrary<Trial>> usual) {
    Optional<Trial> only = plan.onlyCase();
    if (only.isPresent()) {
      count(only.get()).fault().ifPresent(fault -> fail(fault, only.get()));
      if (cases == 0) {
        missingPremises.put("the case", "the claim's condition");
      }
    } else {
      // jqwik keeps its sessions' caches in one place for the whole process.
      synchronized (ClaimRun.class) {
        boolean ownSession = startSession();
        try {
          draw(claim.trials(usual.get()));
        } finally {
          if (ownSession) {
            JqwikSession.finish();
          }
        }
      }
    }
    // A climb would seek out the very cases that a claim with a failure rate allows.
    if (plan.search() && claim.allowedFailureRate() == 0) {
      Stream.of(worstByDepth, worstOfSeveralColumns)
          .flatMap(worst -> worst.values().stream())
          .filter(start -> start.measurement().ratio() > 0)
          .map(Measured::trial)
          .distinct()
          .toList()
          .forEach(this::climb);
    }
  }

  /**
   * Starts a session, unless there is one or a property of jqwik's is running, and tells whether it
   * did.
   */
  private static boolean startSession() {
    try {
      boolean needed = !JqwikSession.isActive();
      if (needed) {
        JqwikSession.start();
      }
      return needed;
    } catch (JqwikException insideAProperty) {
      return false;
    }
  }

  private void draw(Arbitrary<Trial> trials) {
    RandomGenerator<Trial> generator = trials.generator(GENERATOR_SIZE);
    List<Measured> breaches = new ArrayList<>();
    while (drawn < plan.tries() || (applies && isVacuous() && drawn < TRIES_BEFORE_GIVING_UP)) {
      Shrinkable<Trial> trial = generator.next(random);
      Outcome outcome = count(trial.value());
      if (outcome.isBreach() && claim.allowedFailureRate() > 0) {
        breaches.add(new Measured(trial.value(), outcome.worst().orElseThrow()));
      } else if (outcome.fault().isPresent()) {
        shrink(trial, outcome.fault().get());
        return;
      } else if (drawn == 1
          && !(claim instanceof BuiltInClaim)
          && !outcome.isLike(Outcome.of(claim, trial.value()))) {
        notes.add(
            "the claim "
                + claim.name()
                + " measures one case differently each time, so its cases can't be run again; take chance from Trial.random()");
      }
    }
    if (!applies) {
      return;
    } else if (claim.allowedFailureRate() > 0) {
      judgeRate(breaches);
    }
    // On a user's table, that is a fact about the table, and no fault of a plugin.
    if (isVacuous() && plan.source().table().isPresent()) {
      missingPremises.put(
          "the table", "the claim's condition, in " + (drawn - cases) + " of " + drawn + " cases");
    } else if (isVacuous()) {
      failure =
          Optional.of(
              Text.format(
                  "only %d of %d cases met the condition under which the claim applies, and a test of it needs at least a tenth",
                  cases, drawn));
    }
  }

  /** The test is made once, at the end, since looking after each case would raise its level. */
  private void judgeRate(List<Measured> breaches) {
    double chance = Binomial.tail(breaches.size(), cases, claim.allowedFailureRate());
    String tally =
        Text.format(
            "%d of %d cases broke it, where a share of %s may (exact binomial test: p = %.2g)",
            breaches.size(), cases, claim.allowedFailureRate(), chance);
    if (chance < Binomial.LEVEL) {
      fail(tally + "; in the first, " + breaches.get(0).measurement(), breaches.get(0).trial());
    } else {
      notes.add(claim.name() + " on " + subject.name() + ": " + tally);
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
    int steps =
        plan.source().table().isPresent() || !(subject instanceof WaveletFamily)
            ? 0
            : MOST_SHRINKING_STEPS;
    for (int step = 0; step < steps && candidates.hasNext(); step++) {
      Shrinkable<Trial> candidate = candidates.next();
      Outcome outcome = Outcome.of(claim, candidate.value());
      Optional<String> found = outcome.fault();
      if (found.isPresent() && !(claim.allowedFailureRate() > 0 && outcome.isBreach())) {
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
