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
import org.covscatter.Note;
import org.covscatter.internal.threads.Interruption;
import org.covscatter.internal.words.Text;
import org.covscatter.theory.internal.notes.VerifierNote;
import org.covscatter.theory.internal.numerics.Binomial;
import org.covscatter.theory.internal.plugins.ClaimTraits;
import org.covscatter.theory.internal.plugins.PluginRole;
import org.covscatter.theory.internal.plugins.PluginSet;
import org.covscatter.theory.internal.render.ClaimResult;

/**
 * Tests one claim on one subject: it draws cases, and shrinks the first that fails. Claims and
 * subjects are known only at run time, so it calls jqwik's generators directly, and starts no test
 * engine.
 */
final class ClaimRun {
  private static final int MOST_SHRINKING_STEPS = 1000;
  private static final int GENERATOR_SIZE = 1000;

  /** A run draws at least so many cases before it says that too few met a claim's condition. */
  private static final int TRIES_BEFORE_GIVING_UP = 100;

  /** Plain Java takes too long to multiply and decompose matrices of more columns. */
  private static final int MOST_MATRIX_COLUMNS = 200;

  /**
   * A search also starts from the worst case with at least so many columns, since a case with one
   * or two attains almost any bound.
   */
  private static final int SEVERAL_COLUMNS = 4;

  private record Measured(Trial trial, Measurement measurement) {}

  private final Claim claim;
  private final Subject subject;
  private final RunPlan plan;
  private final DoubleConsumer progress;
  private final Random random;
  private final Map<String, String> missingPremises = new HashMap<>();
  private final Map<Integer, Measured> worstByDepth = new TreeMap<>();
  private final Map<Integer, Measured> worstOfSeveralColumns = new TreeMap<>();
  private final List<Note> notes = new ArrayList<>();
  private boolean applies;
  private int drawn;
  private int cases;
  private Optional<String> failure = Optional.empty();
  private Optional<Trial> counterexample = Optional.empty();

  ClaimRun(Claim claim, Subject subject, RunPlan plan, DoubleConsumer progress) {
    this.progress = progress;
    this.claim = ClaimTraits.of(claim).worded(plan.wording()).map(Claim.class::cast).orElse(claim);
    this.subject = subject;
    this.plan = subject.adapt(plan);
    random = new Random(plan.seed() * 0x9E3779B97F4A7C15L + claim.name().hashCode());
  }

  ClaimResult result() {
    PluginRole role = subject.role();
    String name = role.key();
    eligibleCases(name).ifPresent(this::run);
    List<String> suspects =
        counterexample.map(trial -> subject.blame(claim, trial)).orElse(List.of(role.toString()));
    // An interrupt may have made a plugin throw, which must not count as a failure.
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
            worst.add(new WorstCase(depth, each.measurement(), CaseJson.of(each.trial()))));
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
        counterexample.map(CaseJson::of),
        failure.isPresent() ? suspects : List.of(),
        List.copyOf(notes));
  }

  private Optional<Supplier<Arbitrary<Trial>>> eligibleCases(String name) {
    double rate = claim.allowedFailureRate();
    if (!(rate >= 0 && rate < 1)) {
      throw InvalidInputException.of(
          "the claim %s allows the failure rate %s, but that must be from 0 to below 1",
          claim.name(), rate);
    }
    Optional<String> defect = subject.defect();
    if (!subject.isTestedBy(claim)) {
      missingPremises.put(name, "the kind of plugin that the claim is about");
    } else if (defect.isPresent()) {
      failure = defect;
    } else if (ClaimTraits.of(claim).scope() == ClaimTraits.Scope.MATRICES
        && plan.source().table().filter(rows -> rows.columns() > MOST_MATRIX_COLUMNS).isPresent()) {
      missingPremises.put("the table", "a width of at most " + MOST_MATRIX_COLUMNS + " columns");
    } else {
      PluginSet plugins = plan.pluginsUnderTest();
      plugins.backend(); // Throws here if there is none, so that no plugin is blamed.
      try {
        Eligibility eligibility = Eligibility.of(claim, subject, plugins, plan.source());
        missingPremises.putAll(eligibility.missing());
        applies = eligibility.applies();
        return eligibility.cases();
      } catch (RuntimeException e) {
        failure = Optional.of("checking the premises threw " + Outcome.describe(e, plan.wording()));
      }
    }
    return Optional.empty();
  }

  private void run(Supplier<Arbitrary<Trial>> defaultCases) {
    Optional<Trial> replayed = plan.replayedCase();
    if (replayed.isPresent()) {
      runCase(replayed.get()).fault().ifPresent(fault -> fail(fault, replayed.get()));
      if (cases == 0) {
        missingPremises.put("the case", "the claim's condition");
      }
    } else {
      // jqwik keeps its sessions' caches in one place for the whole process.
      synchronized (ClaimRun.class) {
        boolean startedSession = startSession();
        try {
          draw(claim.trials(defaultCases.get()));
        } finally {
          if (startedSession) {
            JqwikSession.finish();
          }
        }
      }
    }
    // A search would seek out the very cases that a claim with a failure rate allows.
    if (plan.search() && claim.allowedFailureRate() == 0) {
      Stream.of(worstByDepth, worstOfSeveralColumns)
          .flatMap(worst -> worst.values().stream())
          .filter(start -> start.measurement().ratio() > 0)
          .map(Measured::trial)
          .distinct()
          .toList()
          .forEach(this::searchFrom);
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
    List<Measured> violations = new ArrayList<>();
    while (drawn < plan.tries() || (applies && isVacuous() && drawn < TRIES_BEFORE_GIVING_UP)) {
      Shrinkable<Trial> trial = generator.next(random);
      Outcome outcome = runCase(trial.value());
      if (outcome.isViolation() && claim.allowedFailureRate() > 0) {
        violations.add(new Measured(trial.value(), outcome.worst().orElseThrow()));
      } else if (outcome.fault().isPresent()) {
        shrink(trial, outcome.fault().get());
        return;
      } else if (drawn == 1
          && !(claim instanceof ClaimTraits)
          && !outcome.agreesWith(Outcome.of(claim, trial.value(), plan.wording()))) {
        notes.add(
            Note.of(
                VerifierNote.UNREPEATABLE_CLAIM,
                "the claim %s measures one case differently each time, so its cases can't be run again; take chance from Trial.random()",
                claim.name()));
      }
    }
    if (!applies) {
      return;
    } else if (claim.allowedFailureRate() > 0) {
      testFailureRate(violations);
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

  /** Tests once, at the end, since a test after each case would give more false alarms. */
  private void testFailureRate(List<Measured> violations) {
    double pValue = Binomial.tail(violations.size(), cases, claim.allowedFailureRate());
    String summary =
        Text.format(
            "%d of %d cases broke it, where a share of %s may (exact binomial test: p = %.2g)",
            violations.size(), cases, claim.allowedFailureRate(), pValue);
    if (pValue < Binomial.LEVEL) {
      fail(
          summary + "; in the first, " + violations.get(0).measurement(),
          violations.get(0).trial());
    } else {
      notes.add(
          Note.of(
              VerifierNote.FAILURE_RATE,
              "%s on %s: %s",
              claim.name(),
              subject.role().plugin().name(),
              summary));
    }
  }

  private boolean isVacuous() {
    return 10L * cases < drawn;
  }

  private Outcome runCase(Trial trial) {
    Outcome outcome = Outcome.of(claim, trial, plan.wording());
    progress.accept(Math.min(1, (double) drawn++ / plan.tries()));
    cases += outcome.metCondition() ? 1 : 0;
    outcome
        .worst()
        .ifPresent(measurement -> keepIfWorst(new Measured(trial, measurement), depthOf(trial)));
    return outcome;
  }

  private int depthOf(Trial trial) {
    try {
      return ClaimTraits.of(claim).scope() == ClaimTraits.Scope.TREE ? trial.depth() : 0;
    } catch (RuntimeException e) {
      return 0; // The transform can't be fitted, which a claim that never fits it doesn't mind.
    }
  }

  private void keepIfWorst(Measured found, int depth) {
    BinaryOperator<Measured> worse =
        BinaryOperator.maxBy(Comparator.comparingDouble(each -> each.measurement().ratio()));
    worstByDepth.merge(depth, found, worse);
    if (found.trial().sample().columns() >= SEVERAL_COLUMNS) {
      worstOfSeveralColumns.merge(depth, found, worse);
    }
  }

  private void searchFrom(Trial start) {
    if (failure.isEmpty()) {
      int depth = depthOf(start);
      new WorstCaseSearch(start, trial -> objective(trial, depth), random)
          .run(Math.max(400, 2 * plan.tries()));
    }
  }

  /**
   * Returns the ratio that a search raises. A case of another depth is kept, but is no progress.
   */
  private double objective(Trial trial, int depth) {
    Outcome outcome = Outcome.of(claim, trial, plan.wording());
    int reached = depthOf(trial);
    outcome
        .worst()
        .ifPresent(measurement -> keepIfWorst(new Measured(trial, measurement), reached));
    outcome.fault().ifPresent(fault -> fail(fault, trial));
    return outcome.fault().isPresent()
        ? Double.POSITIVE_INFINITY
        : outcome.worst().filter(unused -> reached == depth).map(Measurement::ratio).orElse(-1.0);
  }

  private void shrink(Shrinkable<Trial> first, String firstFault) {
    fail(firstFault, first.value());
    Iterator<Shrinkable<Trial>> candidates = first.shrink().iterator();
    int steps = subject.shrinks(plan) ? MOST_SHRINKING_STEPS : 0;
    for (int step = 0; step < steps && candidates.hasNext(); step++) {
      Shrinkable<Trial> candidate = candidates.next();
      Outcome outcome = Outcome.of(claim, candidate.value(), plan.wording());
      Optional<String> found = outcome.fault();
      if (found.isPresent() && !(claim.allowedFailureRate() > 0 && outcome.isViolation())) {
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
