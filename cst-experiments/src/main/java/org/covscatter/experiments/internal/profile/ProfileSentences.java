package org.covscatter.experiments.internal.profile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.covscatter.internal.words.Text;

/**
 * Says in plain sentences where each family is significantly better or worse than the reference,
 * and where it is weakest.
 */
record ProfileSentences(ProfileResults results) {
  List<String> all() {
    List<String> paragraphs = new ArrayList<>();
    for (String family : results.families()) {
      List<String> sentences =
          new ArrayList<>(
              family.equals(results.reference())
                  ? List.of(family + " is the reference.")
                  : comparisons(family));
      results.curves().forEach(curve -> sentences.add(weakest(family, curve)));
      paragraphs.add(String.join(" ", sentences));
    }
    return paragraphs;
  }

  private List<String> comparisons(String family) {
    List<Contrast> ofFamily =
        results.contrasts().stream().filter(one -> one.family().equals(family)).toList();
    List<String> sentences = new ArrayList<>();
    for (int verdict : new int[] {-1, 1, 0}) {
      List<String> taskNames =
          ofFamily.stream()
              .filter(one -> one.verdict() == verdict && !Double.isNaN(one.holmP()))
              .map(one -> verdict == 0 ? one.taskResult().name() : withErrors(one))
              .toList();
      if (!taskNames.isEmpty()) {
        String finding =
            verdict == 0
                ? "does not differ significantly from"
                : verdict < 0 ? "is significantly better than" : "is significantly worse than";
        sentences.add(
            Text.format(
                "%s %s %s on %s.",
                sentences.isEmpty() ? family : "It", finding, results.reference(), and(taskNames)));
      }
    }
    List<String> untested =
        ofFamily.stream()
            .filter(one -> Double.isNaN(one.holmP()))
            .map(one -> one.taskResult().name())
            .toList();
    if (!untested.isEmpty()) {
      sentences.add(
          Text.format(
              "%s can't be tested on %s, where too few draws or splits show a spread.",
              sentences.isEmpty() ? family : "It", and(untested)));
    }
    return sentences;
  }

  private String withErrors(Contrast one) {
    TaskResult taskResult = one.taskResult();
    return Text.format(
        "%s (%s%s against %s%3$s)",
        taskResult.name(),
        taskResult.show(taskResult.mean(one.family())),
        taskResult.unit(),
        taskResult.show(taskResult.mean(results.reference())));
  }

  private static String weakest(String family, TaskResult curve) {
    TaskResult worst =
        Collections.max(curve.apart(), Comparator.comparingDouble(part -> part.mean(family)));
    return Text.format(
        "Along %s, its error is highest at %s (%s%%).",
        curve.name(),
        worst.name().replaceFirst(".*?:", "").replace('=', ' '),
        worst.show(worst.mean(family)));
  }

  private static String and(List<String> items) {
    int last = items.size() - 1;
    return last == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }
}
