package org.covscatter.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.FittedCst;
import org.covscatter.Note;
import org.covscatter.Settings;
import org.covscatter.internal.words.ColumnMatcher;
import org.covscatter.report.internal.ReportNote;

/** The notes of an {@link Inspection}, which say what its figures and bounds don't cover. */
final class InspectionNotes {
  /** Standardisers that differ by less than this share of a deviation differ only by rounding. */
  private static final double ROUNDING = 1e-9;

  private InspectionNotes() {}

  static List<Note> on(FittedCst cst) {
    List<Note> notes = new ArrayList<>();
    Settings settings = cst.settings();
    if (settings.layers() == 1) {
      notes.add(
          Note.of(
              ReportNote.ONE_LAYER,
              "this transform has only one layer, the row itself, so its tree uses none of the filters described here"));
    }
    long parents =
        cst.paths().stream().filter(path -> path.layer() < settings.layers() - 1).count();
    if (cst.paths().size() - 1 < parents * settings.scales() * TreeLayout.branches(cst)) {
      notes.add(
          Note.of(
              ReportNote.PRUNED_TREE,
              "the frame bound A is for filters taken together. This tree leaves some nodes out, so a node's remaining children can hold less of it than A says"));
    }
    return notes;
  }

  /** Returns a note if the covariance bound leaves out a difference between the two transforms. */
  static List<Note> between(FittedCst cst, FittedCst other) {
    return standardizeAlike(cst, other)
        ? List.of()
        : List.of(
            Note.of(
                ReportNote.DIFFERENT_STANDARDIZERS,
                "the two models standardise with different means or deviations. The covariance bound is for the same standardised row in both, so the features of a raw row can differ by more"));
  }

  private static boolean standardizeAlike(FittedCst cst, FittedCst other) {
    if (!cst.settings().standardize() || !other.settings().standardize()) {
      return cst.settings().standardize() == other.settings().standardize();
    }
    double[] means = cst.columnMeans();
    double[] deviations = cst.columnDeviations();
    double[] otherMeans = other.columnMeans();
    double[] otherDeviations = other.columnDeviations();
    int[] otherIndex =
        cst.hasColumnNames() && other.hasColumnNames()
            ? ColumnMatcher.match(cst.columnNames(), other.columnNames())
            : IntStream.range(0, means.length).toArray();
    return IntStream.range(0, means.length)
        .allMatch(
            i ->
                Math.abs(means[i] - otherMeans[otherIndex[i]])
                        + Math.abs(deviations[i] - otherDeviations[otherIndex[i]])
                    <= ROUNDING * deviations[i]);
  }
}
