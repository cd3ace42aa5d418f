package org.covscatter.theory;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.internal.threads.Interruption;
import org.covscatter.theory.internal.plugins.ClaimTraits;

/**
 * What one case gave.
 *
 * @param worst its worst measurement; none if it doesn't meet the claim's condition, or threw
 * @param fault why it breaks the claim
 */
record Outcome(Optional<Measurement> worst, Optional<String> fault) {
  static Outcome of(Claim claim, Trial trial) {
    return of(claim, trial, Note.Wording.JAVA);
  }

  /** Runs one case. If it throws, the wording names the options that the error advises. */
  static Outcome of(Claim claim, Trial trial, Note.Wording wording) {
    Interruption.checkNow();
    try {
      Optional<Measurement> worst =
          claim.check(trial).stream()
              .max(
                  Comparator.comparing((Measurement each) -> !each.holds())
                      .thenComparingDouble(Measurement::ratio));
      return new Outcome(worst, worst.filter(each -> !each.holds()).map(Outcome::finding));
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      Interruption.checkNow();
      return new Outcome(Optional.empty(), Optional.of("the case threw " + describe(e, wording)));
    }
  }

  private static String finding(Measurement broken) {
    String what = broken.what();
    return what.startsWith(ClaimTraits.EVENT_COUNT)
        ? what.substring(ClaimTraits.EVENT_COUNT.length()).replaceFirst(",$", "")
        : broken.toString();
  }

  static String describe(Throwable thrown, Note.Wording wording) {
    if (thrown instanceof InvalidInputException invalid) {
      return "an error: " + invalid.note().text(wording);
    } else if (thrown.getClass() == AssertionError.class && thrown.getMessage() != null) {
      return "an error: " + thrown.getMessage();
    }
    return thrown
        + Arrays.stream(thrown.getStackTrace()).findFirst().map(at -> " at " + at).orElse("");
  }

  /** Tells whether a finite value exceeds its bound, which is all that a failure rate allows. */
  boolean isViolation() {
    return worst
        .filter(
            each ->
                !each.holds() && Double.isFinite(each.value() + each.bound() + each.tolerance()))
        .isPresent();
  }

  /** Tells whether two runs of one case agree, to rounding. */
  boolean agreesWith(Outcome other) {
    ToDoubleFunction<Outcome> ratio = each -> each.worst.map(Measurement::ratio).orElse(-1.0);
    return Math.abs(ratio.applyAsDouble(this) - ratio.applyAsDouble(other)) <= 1e-3;
  }

  boolean metCondition() {
    return worst.isPresent() || fault.isPresent();
  }
}
