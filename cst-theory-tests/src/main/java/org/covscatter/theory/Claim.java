package org.covscatter.theory;

import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitrary;
import org.covscatter.spi.Plugin;

/**
 * A property of transforms, such as a theorem's bound, that a {@link Verifier} tests on random
 * cases. It should hold in every case that meets its premises. Like any plugin a claim is
 * immutable, and is installed by a line in {@code META-INF/services/org.covscatter.theory.Claim}.
 * This claim says that the upper frame bound B is at most 1:
 *
 * <pre>{@code
 * public final class NoGain implements Claim {
 *   public String name() { return "no-gain"; }
 *
 *   public List<Measurement> check(Trial trial) {
 *     return List.of(new Measurement("B", trial.fit().frameBounds().upper(), 1, trial.rounding()));
 *   }
 * }
 * }</pre>
 */
public interface Claim extends Plugin {
  /**
   * Names the premise that a plugin lacks, such as "a known Lipschitz constant", or returns nothing
   * if it lacks none. The verifier asks about the family and each operator, nonlinearity,
   * aggregation, estimator and pruning policy. A plugin that lacks a premise is left out of the
   * cases, and the claim is not applicable if no plugin of that kind remains.
   */
  default Optional<String> missingPremise(Plugin plugin) {
    return Optional.empty();
  }

  /** Returns the inequality or the equation that this claim tests, in one line, for reports. */
  default String statement() {
    return "";
  }

  /**
   * Returns the share of the cases in which this claim may be broken, from 0 to below 1. Override
   * it for a claim that holds only with some probability. Such a claim fails only if an exact
   * binomial test, at the level 10⁻⁵, finds that a greater share is broken. A case that throws, or
   * measures NaN, still fails the claim at once.
   */
  default double allowedFailureRate() {
    return 0;
  }

  /**
   * Returns the cases to draw from. Override it to narrow or change them.
   *
   * @param usual the default cases, which use only the plugins that meet the premises
   */
  default Arbitrary<Trial> trials(Arbitrary<Trial> usual) {
    return usual;
  }

  /**
   * Measures one case, in the same way each time. The claim fails if a measurement exceeds its
   * bound, or if this method throws.
   *
   * @return the measurements, or an empty list if the case doesn't meet the claim's condition. The
   *     claim fails unless at least a tenth of the cases meet the condition
   */
  List<Measurement> check(Trial trial);
}
