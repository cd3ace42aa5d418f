package org.covscatter.theory;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * The result of testing one claim on one wavelet family, method, readout or planted task. {@link
 * Verifier#run()} returns verdicts.
 *
 * @param claim the claim's name
 * @param wavelets the plugin under test: a family's spec, or another plugin's kind and spec, as in
 *     "method knn"
 * @param status the outcome
 * @param tries the number of cases drawn; drawing stops at the first that fails
 * @param cases how many of the drawn cases met the claim's condition
 * @param worstRatio the greatest {@link Measurement#ratio}; empty if nothing was measured
 * @param missingPremises for each plugin that was left out, the premise that it lacks. The key is a
 *     family's spec, or another plugin's kind and spec, as in "nonlinearity square"
 * @param failure why the claim fails, with the shrunk counterexample in several lines if there is
 *     one
 * @param seed the seed that repeats this run
 */
public record Verdict(
    String claim,
    String wavelets,
    Status status,
    int tries,
    int cases,
    OptionalDouble worstRatio,
    Map<String, String> missingPremises,
    Optional<String> failure,
    long seed) {
  /** The three outcomes. */
  public enum Status {
    /** Enough cases met the condition, and none was a counterexample. */
    HOLDS,
    /** A case broke the bound or threw, or too few cases met the condition. */
    FAILS,
    /** The family, or every plugin of another kind, lacks a premise. */
    NOT_APPLICABLE
  }

  /** Copies the map, in the order of its keys. */
  public Verdict {
    missingPremises = Collections.unmodifiableMap(new TreeMap<>(missingPremises));
  }
}
