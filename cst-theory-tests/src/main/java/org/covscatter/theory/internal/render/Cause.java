package org.covscatter.theory.internal.render;

import com.grack.nanojson.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.covscatter.internal.settings.ModelJson;

/**
 * One likely mistake, with all the failures that need the same plugins.
 *
 * @param failures sorted with the simplest claim first
 */
record Cause(List<String> suspects, List<ClaimResult> failures) {
  /**
   * Claims on a single plugin come before the claims that depend on them. Any other claim is on a
   * whole tree, and comes last.
   */
  private static final List<String> SIMPLEST_FIRST =
      List.of(
          ("backend-moments backend-algebra backend-tree well-formed bind repeatable in-range chunks"
                  + " predictions row-by-row fold-state parameters held-out saved-model uses-weights search-settings"
                  + " ignores-spectrum affine keeps-sample keeps-signal keeps-magnitude keeps-all ignores-norms threshold"
                  + " non-expansive aggregation-bound derivative lipschitz frame frame-closed-form"
                  + " localization localization-limit permutation")
              .split(" "));

  static List<Cause> among(List<ClaimResult> results) {
    Map<List<String>, List<ClaimResult>> bySuspects = new LinkedHashMap<>();
    results.stream()
        .filter(result -> result.verdict().failure().isPresent())
        .sorted(
            Comparator.comparingInt(
                result ->
                    Math.floorMod(
                        SIMPLEST_FIRST.indexOf(result.verdict().claim()),
                        SIMPLEST_FIRST.size() + 1)))
        .forEach(
            result ->
                bySuspects
                    .computeIfAbsent(
                        // A plugin that is wrong by itself explains a failure that needs others
                        // too.
                        bySuspects.keySet().stream()
                            .filter(
                                earlier ->
                                    !earlier.isEmpty() && result.suspects().containsAll(earlier))
                            .findFirst()
                            .orElse(result.suspects()),
                        absent -> new ArrayList<>())
                    .add(result));
    return bySuspects.entrySet().stream()
        .map(entry -> new Cause(entry.getKey(), entry.getValue()))
        .toList();
  }

  List<String> claims() {
    return failures.stream().map(result -> result.verdict().claim()).distinct().toList();
  }

  /** Returns a few sentences, each on a line. */
  List<String> lines() {
    ClaimResult simplest = failures.get(0);
    List<String> lines = new ArrayList<>();
    lines.add(
        "Likely cause: "
            + (suspects.isEmpty()
                ? "the claim itself, which fails with plain plugins too"
                : String.join(" with ", suspects))
            + ".");
    lines.add(
        "The simplest claim that is broken is "
            + claims().get(0)
            + (simplest.statement().isEmpty() ? "" : ": " + simplest.statement())
            + ".");
    lines.add(
        "Here, " + simplest.verdict().failure().orElseThrow().lines().findFirst().orElse("") + ".");
    if (claims().size() > 1) {
      lines.add(
          "Mend that first. It may also be why these fail: "
              + String.join(", ", claims().subList(1, claims().size()))
              + ".");
    }
    return lines;
  }

  JsonObject json() {
    return ModelJson.object("plugins", suspects, "claim", claims().get(0), "claims", claims());
  }
}
