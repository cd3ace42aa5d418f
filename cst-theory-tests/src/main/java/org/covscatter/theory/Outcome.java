package org.covscatter.theory;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.covscatter.InvalidInputException;
import org.covscatter.internal.threads.Interruption;

/**
 * What one case gave.
 *
 * @param worst its worst measurement; none if it doesn't meet the claim's condition, or threw
 * @param fault why it breaks the claim
 */
record Outcome(Optional<Measurement> worst, Optional<String> fault) {
  static Outcome of(Claim claim, Trial trial) {
    Interruption.checkNow();
    try {
      Optional<Measurement> worst =
          claim.check(trial).stream()
              .max(
                  Comparator.comparing((Measurement each) -> !each.holds())
                      .thenComparingDouble(Measurement::ratio));
      return new Outcome(worst, worst.filter(each -> !each.holds()).map(Measurement::toString));
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      Interruption.checkNow();
      return new Outcome(Optional.empty(), Optional.of("the case threw " + describe(e)));
    }
  }

  static String describe(Throwable thrown) {
    if (thrown instanceof InvalidInputException) {
      return "an error: " + thrown.getMessage();
    }
    return thrown
        + Arrays.stream(thrown.getStackTrace()).findFirst().map(at -> " at " + at).orElse("");
  }

  boolean metCondition() {
    return worst.isPresent() || fault.isPresent();
  }
}
