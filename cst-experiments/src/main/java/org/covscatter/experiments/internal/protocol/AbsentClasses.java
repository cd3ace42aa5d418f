package org.covscatter.experiments.internal.protocol;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.experiments.internal.loss.TestMetric;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.Text;

/**
 * Finds classes that are missing from the rows that fit a model or choose its settings. Nothing
 * fails then, so without a note the result would pass for one that covers every class.
 */
public final class AbsentClasses {
  private AbsentClasses() {}

  public static List<Note> notes(Dataset data, List<Split> splits) {
    if (!data.hasClasses()) {
      return List.of();
    }
    return Stream.of(
            where(data, splits, split -> absent(data, split.train()))
                .map(
                    classes ->
                        Note.of(
                            StudyNote.CLASS_ABSENT,
                            "the train rows have no %s; no method can learn a class that it never sees, yet all splits count in the scores",
                            classes)),
            where(data, splits, split -> learntButAbsent(data, split, split.validation()))
                .map(
                    classes ->
                        Note.of(
                            StudyNote.CLASS_ABSENT,
                            "the validation rows have no %s; settings that they choose may not suit such a class%s",
                            classes,
                            Message.of(", so try %s", UserOption.FOLDS))),
            where(data, splits, split -> absentGoingForward(data, split))
                .map(
                    classes ->
                        Note.of(
                            StudyNote.CLASS_ABSENT,
                            "settings are chosen by predicting the last quarter of the train rows from the earlier ones, but one of those two parts has no %s; the settings and their error then say nothing of such a class",
                            classes)))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Refuses a metric that needs every class, if all the splits together never test one of them. */
  public static void requireScorable(Dataset data, List<Split> splits) {
    List<Integer> tested = splits.stream().flatMap(split -> split.test().stream()).toList();
    if (data.metric() == TestMetric.BALANCED_ERROR || data.metric() == TestMetric.AUC) {
      BitSet untested = absent(data, tested);
      if (data.classes().size() - untested.cardinality() < Math.max(2, data.classesToTest())) {
        throw InvalidInputException.of(
            "the %s needs test rows of every class, but no split tests %s; take the metric error, or %s, which test every row",
            data.metric().label(),
            Text.list(untested.stream().mapToObj(data.classes()::get).toList(), 5),
            UserOption.FOLDS);
      }
    }
  }

  /** Names the classes that any split lacks, and counts those splits if there are several. */
  private static Optional<String> where(
      Dataset data, List<Split> splits, Function<Split, BitSet> absentFrom) {
    List<BitSet> gaps = splits.stream().map(absentFrom).filter(gap -> !gap.isEmpty()).toList();
    if (gaps.isEmpty()) {
      return Optional.empty();
    }
    BitSet classes = new BitSet();
    gaps.forEach(classes::or);
    return Optional.of(
        Text.list(classes.stream().mapToObj(data.classes()::get).toList(), 5)
            + (splits.size() == 1
                ? ""
                : Text.format(" in %,d of the %,d splits", gaps.size(), splits.size())));
  }

  private static BitSet absentGoingForward(Dataset data, Split split) {
    BitSet classes = new BitSet();
    split
        .forward()
        .ifPresent(
            parts -> {
              classes.or(learntButAbsent(data, split, parts.train()));
              classes.or(learntButAbsent(data, split, parts.test()));
            });
    return classes;
  }

  /** Returns the train rows' classes that some other rows lack, if there are any such rows. */
  private static BitSet learntButAbsent(Dataset data, Split split, List<Integer> rows) {
    BitSet classes = rows.isEmpty() ? new BitSet() : absent(data, rows);
    classes.andNot(absent(data, split.train()));
    return classes;
  }

  private static BitSet absent(Dataset data, List<Integer> rows) {
    BitSet classes = new BitSet();
    classes.set(0, data.classes().size());
    for (double label : data.targets(rows)) {
      classes.clear((int) label);
    }
    return classes;
  }
}
