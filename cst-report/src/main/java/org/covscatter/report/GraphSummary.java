package org.covscatter.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.covscatter.FittedCst;
import org.covscatter.Note;
import org.covscatter.internal.settings.GraphSetting;
import org.covscatter.internal.words.FitNote;
import org.covscatter.report.internal.GraphFigure;
import org.covscatter.report.internal.Page;
import org.covscatter.report.internal.ReportNote;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.GraphEstimator;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.Spec;

/**
 * The graph on which a transform's filters are built, in words and as a figure.
 *
 * @param inPredictor whether the transform is a member of a trained model
 */
record GraphSummary(FittedCst cst, GraphFigure figure, boolean inPredictor) {
  /** Describes the graph of the first of these transforms that has one. */
  static Optional<GraphSummary> firstOf(List<FittedCst> transforms, boolean inPredictor) {
    return transforms.stream()
        .flatMap(
            cst ->
                cst
                    .graph()
                    .map(weights -> new GraphSummary(cst, new GraphFigure(weights), inPredictor))
                    .stream())
        .findFirst();
  }

  List<Note> notes() {
    List<Note> notes = new ArrayList<>();
    // A transform's own note advises cross-fitting, which training has seen to.
    if (inPredictor
        && cst.notes().stream().anyMatch(note -> note.kind() == FitNote.CHANCE_NEIGHBOURS)) {
      notes.add(
          Note.of(
              FitNote.CHANCE_NEIGHBOURS,
              "the columns' neighbours are no better than chance, so the graph fits noise: expect no gain from it"));
    }
    if (wasFoundInRows()) {
      notes.add(
          Note.of(
              ReportNote.FOUND_GRAPH,
              "the graph was found in the rows, so Theorem 2 doesn't cover it: nothing bounds how far other rows would move the filters. The frame bounds and the signal bounds hold, since they are about the filters as they are"));
    }
    return notes;
  }

  /**
   * An estimator that is not installed can't say that it ignores the rows, so it is taken to use
   * them.
   */
  private boolean wasFoundInRows() {
    String name = Spec.parse(cst.settings().estimator()).name();
    return !name.equals(GraphSetting.NAME)
        && Plugins.installed(CovarianceEstimator.class).stream()
            .noneMatch(
                estimator ->
                    estimator.name().equals(name)
                        && estimator instanceof GraphEstimator graph
                        && graph.ignoresRows());
  }

  String sentences() {
    return (inPredictor
            ? "The first member that has a graph has it from the estimator "
                + cst.settings().estimator()
                + ". "
            : "")
        + figure.facts();
  }

  void addTo(Page page) {
    page.heading("Graph").paragraph(sentences()).figure("graph", figure.draw(), figure.caption());
  }
}
