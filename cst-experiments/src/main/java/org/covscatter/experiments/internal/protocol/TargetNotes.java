package org.covscatter.experiments.internal.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covscatter.Note;
import org.covscatter.experiments.internal.loss.TestMetric;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.Text;

/** What a user should know about the target before trusting a score. */
public final class TargetNotes {
  private static final int FEW_VALUES = 6;

  private TargetNotes() {}

  public static List<Note> of(Dataset data) {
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
              Note.of(
                  StudyNote.CLASSES_AS_NUMBERS,
                  "the target has only %d values, but is taken for a number; if they are classes, give %s",
                  values.length,
                  UserOption.CLASSES))
          : List.of();
    }
    List<String> classes = data.classes();
    int[] counts = new int[classes.size()];
    Arrays.stream(targets).forEach(label -> counts[(int) label]++);
    List<Note> notes = new ArrayList<>();
    String listed =
        IntStream.range(0, Math.min(10, counts.length))
            .mapToObj(
                label -> Text.format("%s (%,d)", Text.quote(classes.get(label)), counts[label]))
            .collect(Collectors.joining(", "));
    notes.add(
        Note.of(
            StudyNote.CLASS_COUNTS,
            "the target has %d classes: %s%s",
            counts.length,
            listed,
            counts.length > 10 ? ", ..." : ""));
    Set<String> folded = new HashSet<>();
    classes.stream()
        .filter(name -> !folded.add(name.toLowerCase(Locale.ROOT)))
        .findFirst()
        .ifPresent(
            name ->
                notes.add(
                    Note.of(
                        StudyNote.CLASSES_DIFFER_IN_CASE,
                        "the class %s differs from another only in letter case, and is kept apart from it",
                        Text.quote(name))));
    return notes;
  }

  /**
   * Says that the classes with these indices are never predicted {@code where}, and what to do
   * about it.
   */
  public static Note neverPredicted(Dataset data, List<Integer> labels, String where) {
    return Note.of(
        StudyNote.CLASS_NEVER_PREDICTED,
        "%s %s never predicted %s%s%s",
        Text.list(labels.stream().map(data.classes()::get).toList(), 5),
        labels.size() == 1 ? "is" : "are",
        where,
        data.metric() == TestMetric.ERROR
            ? Message.of(
                ", which an error rate can hide; evaluate with %s balanced-error%s",
                UserOption.METRIC, data.classes().size() == 2 ? " or auc" : "")
            : "",
        data.isBalanced()
            ? ""
            : Message.of(
                "; give %s balanced to make each class count alike", UserOption.CLASS_WEIGHT));
  }
}
