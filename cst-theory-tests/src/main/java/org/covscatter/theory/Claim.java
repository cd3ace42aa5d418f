package org.covscatter.theory;

import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitrary;
import org.covscatter.spi.Plugin;

/**
 * A property that should hold in every case that meets its premises. Like any plugin it is
 * immutable, and is installed by a line in {@code META-INF/services/org.covscatter.theory.Claim}.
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
   * Names the premise that a plugin lacks, such as "a known Lipschitz constant". It is asked about
   * the family and each operator, nonlinearity, aggregation, estimator and pruning policy. A plugin
   * that lacks one is left out, and the claim is not applicable if no plugin of that kind remains.
   */
  default Optional<String> missingPremise(Plugin plugin) {
    return Optional.empty();
  }

  /** Returns the inequality or the equation that it tests, in one line, for reports. */
  default String statement() {
    return "";
  }

  /**
   * Returns the share of the cases in which the claim may be broken, from 0 to below 1, for one
   * that holds only with a probability. It then fails only if an exact binomial test finds more, at
   * the level 10⁻⁵. A case that throws, or measures NaN, fails it at once.
   */
  default double allowedFailureRate() {
    return 0;
  }

  /** Returns the cases to draw from, given the usual ones on the plugins that meet the premises. */
  default Arbitrary<Trial> trials(Arbitrary<Trial> usual) {
    return usual;
  }

  /**
   * Measures one case, in the same way each time. The claim fails if a measurement exceeds its
   * bound, or if this throws.
   *
   * @return nothing if the case doesn't meet the claim's condition; the claim fails unless a tenth
   *     of the cases do
   */
  List<Measurement> check(Trial trial);
}
