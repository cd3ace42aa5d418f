package org.covscatter.experiments.internal.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covscatter.experiments.internal.loss.TestMetric;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.words.Text;

/** What a user should know about the target before trusting a score. */
public final class TargetNotes {
  private static final int FEW_VALUES = 6;

  private TargetNotes() {}

  public static List<String> of(Dataset data) {
    double[] targets = data.targets(data.labeledRows());
    if (!data.hasClasses()) {
      double[] values = Vectors.sortedDistinct(targets);
      boolean few = values.length <= FEW_VALUES && targets.length >= 3 * values.length;
      // Classes are usually numbered from 0 or 1 without a gap, however many they are.
      boolean numbered =
          targets.length >= 2 * values.length
              && IntStream.range(0, values.length)
                  .allMatch(index -> values[index] == (values[0] == 0 ? index : index + 1));
      return values.length > 1 && (few || numbered)
          ? List.of(
              "the target has only "
                  + values.length
                  + " values, but is taken for a number; if they are classes, give classes()")
          : List.of();
    }
    List<String> classes = data.classes();
    int[] counts = new int[classes.size()];
    Arrays.stream(targets).forEach(place -> counts[(int) place]++);
    List<String> notes = new ArrayList<>();
    notes.add(
        IntStream.range(0, Math.min(10, counts.length))
            .mapToObj(
                place -> Text.format("%s (%,d)", Text.quote(classes.get(place)), counts[place]))
            .collect(
                Collectors.joining(
                    ", ",
                    "the target has " + counts.length + " classes: ",
                    counts.length > 10 ? ", ..." : "")));
    Set<String> folded = new HashSet<>();
    classes.stream()
        .filter(name -> !folded.add(name.toLowerCase(Locale.ROOT)))
        .findFirst()
        .ifPresent(
            name ->
                notes.add(
                    "the class "
                        + Text.quote(name)
                        + " differs from another only in letter case, and is kept apart from it"));
    return notes;
  }

  /**
   * Says that the classes at these places are never predicted {@code where}, and what to do about
   * it.
   */
  public static String neverPredicted(Dataset data, List<Integer> places, String where) {
    return Text.format(
        "%s %s never predicted %s%s%s",
        Text.list(places.stream().map(data.classes()::get).toList(), 5),
        places.size() == 1 ? "is" : "are",
        where,
        data.metric() == TestMetric.ERROR
            ? ", which an error rate can hide; evaluate with metric() balanced-error"
                + (data.classes().size() == 2 ? " or auc" : "")
            : "",
        data.isBalanced() ? "" : "; give classWeight() balanced to make each class count alike");
  }
}
