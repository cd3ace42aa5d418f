package org.covscatter.experiments.internal.protocol;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.Note;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.sampling.RowIndex;
import org.covscatter.internal.words.Text;

/**
 * Finds held-out rows that have an exact copy among the train rows. A model can then score well by
 * memory alone.
 */
public final class RepeatedRows {
  private static final Message REMEDY =
      Message.of(
          "; remove the copies, or give them one ID or %s so that they stay together",
          UserOption.GROUP);

  private RepeatedRows() {}

  public static List<Note> notes(Dataset data, List<Split> splits) {
    int[] firstCopies = new RowIndex(data.features()).firstCopies();
    if (IntStream.range(0, firstCopies.length).allMatch(row -> firstCopies[row] == row)) {
      return List.of();
    }
    BitSet tested = new BitSet();
    BitSet choosing = new BitSet();
    for (Split split : splits) {
      mark(
          tested,
          split.test(),
          Stream.concat(split.train().stream(), split.validation().stream()).toList(),
          firstCopies);
      if (split.forward().isPresent()) {
        mark(choosing, split.forward().get().test(), split.forward().get().train(), firstCopies);
      } else if (split.validation().isEmpty()) {
        markAcrossGroups(choosing, split.train(), data.grouping(), firstCopies);
      } else {
        mark(choosing, split.validation(), split.train(), firstCopies);
      }
    }
    if (!tested.isEmpty()) {
      return List.of(
          Note.of(
              StudyNote.REPEATED_ROWS,
              "%s repeated on both sides of a split, with the same value in every column, so the scores may be too good%s",
              areRows(tested),
              REMEDY));
    }
    return choosing.isEmpty()
        ? List.of()
        : List.of(
            Note.of(
                StudyNote.REPEATED_ROWS,
                "%s repeated on both sides of a split that chooses the settings, with the same value in every column, so the error there may be far too low%s",
                areRows(choosing),
                REMEDY));
  }

  private static String areRows(BitSet rows) {
    return Text.count(rows.cardinality(), "held-out row")
        + (rows.cardinality() == 1 ? " is" : " are");
  }

  private static void mark(
      BitSet found, List<Integer> heldOut, List<Integer> train, int[] firstCopies) {
    BitSet trained = new BitSet();
    train.forEach(row -> trained.set(firstCopies[row]));
    heldOut.stream().filter(row -> trained.get(firstCopies[row])).forEach(found::set);
  }

  /** Each group is left out in turn, so a row counts if another group has a copy of it. */
  private static void markAcrossGroups(
      BitSet found, List<Integer> train, Grouping grouping, int[] firstCopies) {
    for (List<Integer> copies :
        train.stream().collect(Collectors.groupingBy(row -> firstCopies[row])).values()) {
      if (copies.stream().anyMatch(row -> grouping.of(row) != grouping.of(copies.get(0)))) {
        copies.forEach(found::set);
      }
    }
  }
}
