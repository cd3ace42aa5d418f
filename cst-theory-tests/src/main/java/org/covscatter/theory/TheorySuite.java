package org.covscatter.theory;

import java.util.ArrayList;
import java.util.List;
import org.covscatter.spi.Plugin;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs every installed claim as JUnit tests, one for each claim and family. Extend it as below. A
 * claim that is not applicable is skipped, with a message that names the missing premise.
 *
 * <pre>{@code
 * class MexicanHatTest extends TheorySuite {
 *   MexicanHatTest() {
 *     super(new MexicanHat());
 *   }
 * }
 * }</pre>
 *
 * <p>The system properties {@code cst.theory.seed} and {@code cst.theory.tries} set the seed and
 * the number of cases, for another or a longer run.
 */
public abstract class TheorySuite {
  private final Verifier verifier;

  /**
   * Tests these plugins, with the installed ones of every other kind. At least one wavelet family
   * must be given or installed.
   *
   * @param plugins as for {@link Verifier#with}; with none, all that is installed is tested
   */
  protected TheorySuite(Plugin... plugins) {
    Verifier seeded =
        Verifier.installed()
            .with(List.of(plugins))
            .seed(
                Long.parseLong(System.getProperty("cst.theory.seed", "" + Verifier.DEFAULT_SEED)));
    String tries = System.getProperty("cst.theory.tries");
    verifier = tries == null ? seeded : seeded.tries(Integer.parseInt(tries));
  }

  /** Returns the tests, for JUnit to run. */
  @TestFactory
  public final List<DynamicTest> claims() {
    List<DynamicTest> tests = new ArrayList<>();
    for (Verifier.Pair pair : verifier.pairs()) {
      String name = pair.claim().name() + " on " + pair.subject().role().plugin().spec();
      tests.add(DynamicTest.dynamicTest(name, () -> report(name, verifier.run(pair))));
    }
    return tests;
  }

  private static void report(String name, Verdict verdict) {
    if (verdict.status() == Verdict.Status.FAILS) {
      Assertions.fail(
          name + " fails with seed " + verdict.seed() + ": " + verdict.failure().orElseThrow());
    }
    Assumptions.assumeTrue(
        verdict.status() == Verdict.Status.HOLDS,
        () -> "missing premises: " + verdict.missingPremises());
  }
}
