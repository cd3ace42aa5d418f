package org.covscatter.experiments.internal.stored;

import java.io.Serializable;
import java.util.List;
import org.covscatter.Note;
import org.covscatter.experiments.internal.loss.TestMetric;
import org.covscatter.internal.messages.UserOption;

/** What came of one method on one data set: a score, or else the cause of its failure. */
public sealed interface PairResult extends Serializable {
  /**
   * A pair with a score.
   *
   * @param score the mean over the splits, as {@code evaluate} gives it
   * @param splits each split's score, or NaN where the metric needs a class that its test rows lack
   * @param seconds the time that it took, without reading the data
   * @param threads the most cores that it could use
   * @param notes what {@code evaluate} notes of the data and the method
   */
  record Scored(
      TestMetric metric,
      double score,
      List<Double> splits,
      double seconds,
      int threads,
      List<Note> notes)
      implements PairResult {}

  /** A pair without a score. */
  record Failed(Note cause) implements PairResult {}

  /**
   * Tells whether the heap ran out, so that the method failed or left out candidates. With more
   * heap the result may differ.
   */
  default boolean lackedHeap() {
    List<Note> notes =
        this instanceof Scored scored ? scored.notes() : List.of(((Failed) this).cause());
    return notes.stream().anyMatch(note -> note.options().contains(UserOption.HEAP.key()));
  }
}
