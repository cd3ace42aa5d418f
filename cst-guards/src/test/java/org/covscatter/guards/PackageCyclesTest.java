package org.covscatter.guards;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** No package depends on itself through others, except where a released signature forces that. */
class PackageCyclesTest {
  private static final String ROOT = "org.covscatter";

  /** A dependency of one package on those that match a pattern, both without the common prefix. */
  private record Forced(String from, String to, String reason) {
    boolean covers(String origin, String target) {
      return origin.equals(ROOT + from) && target.matches(ROOT + to);
    }
  }

  private static final List<Forced> FORCED =
      List.of(
          new Forced(
              "",
              ".(spi|internal.*)",
              "Cst and Predictor were released in the package of Matrix and Spectrum, on which all that they call works"),
          new Forced(
              ".spi",
              ".internal.(math|settings)",
              "Samples.decompose and Plugins need an installed Backend, or plugins given as instances"),
          new Forced(
              ".data",
              ".data.internal.assemble",
              "TableReader was released in the package of its options, such as MissingValues"),
          new Forced(
              ".experiments.spi",
              ".experiments.internal.search",
              "Fold.chooseAmong is a default method, and runs a search of that fold"),
          new Forced(
              ".theory",
              ".theory.internal.render",
              "Verifier was released in the package of the Verdict that its report shows"));

  private static final Map<String, Set<String>> USES = new TreeMap<>();

  static {
    for (JavaClass origin : ArchitectureTest.CLASSES) {
      origin.getDirectDependenciesFromSelf().stream()
          .map(use -> use.getTargetClass().getBaseComponentType().getPackageName())
          .filter(target -> target.startsWith(ROOT) && !target.equals(origin.getPackageName()))
          .forEach(
              target ->
                  USES.computeIfAbsent(origin.getPackageName(), absent -> new TreeSet<>())
                      .add(target));
    }
  }

  @Test
  void onlyTheListedDependenciesCloseACycle() {
    assertThat(USES).hasSizeGreaterThan(30);
    assertThat(packagesOnACycle(FORCED)).isEmpty();
  }

  @Test
  void eachListedDependencyStillClosesOne() {
    assertThat(FORCED)
        .allSatisfy(
            forced ->
                assertThat(
                        packagesOnACycle(
                            FORCED.stream().filter(other -> !other.equals(forced)).toList()))
                    .as(forced.reason())
                    .isNotEmpty());
  }

  private static List<String> packagesOnACycle(List<Forced> ignored) {
    return USES.keySet().stream()
        .filter(start -> reachable(start, ignored, new HashSet<>()).contains(start))
        .toList();
  }

  private static Set<String> reachable(String origin, List<Forced> ignored, Set<String> found) {
    for (String target : USES.getOrDefault(origin, Set.of())) {
      if (ignored.stream().noneMatch(forced -> forced.covers(origin, target))
          && found.add(target)) {
        reachable(target, ignored, found);
      }
    }
    return found;
  }
}
