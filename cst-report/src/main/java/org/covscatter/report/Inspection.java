package org.covscatter.report;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covscatter.Comparison;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.Predictor;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.internal.threads.Lazy;
import org.covscatter.internal.words.ColumnMatcher;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.Page;

/**
 * Describes a fitted transform as text, as JSON or as an HTML page: its covariance, its filters,
 * its tree and the bounds that hold for it. Start from {@link #of(FittedCst)}. The wavelet family
 * need not be installed. Instances are immutable.
 */
public final class Inspection {
  private final FittedCst cst;
  private final int column;
  private final Optional<Comparison> comparison;

  private final Optional<PredictionSummary> predictions;
  private final Optional<RowFigure> followedRow;
  private final List<Note> comparisonNotes;

  /** Recovering a graph takes a product of N × N matrices, so it is done once. */
  private final Supplier<Optional<GraphSummary>> graph;

  private final Note.Wording wording;

  private Inspection(
      FittedCst cst,
      int column,
      Optional<Comparison> comparison,
      List<Note> comparisonNotes,
      Optional<PredictionSummary> predictions,
      Optional<RowFigure> followedRow,
      Supplier<Optional<GraphSummary>> graph,
      Note.Wording wording) {
    this.comparisonNotes = comparisonNotes;
    this.predictions = predictions;
    this.followedRow = followedRow;
    this.cst = cst;
    this.graph = graph;
    this.wording = wording;
    this.column = column;
    this.comparison = comparison;
  }

  /** Describes a transform. The page shows how far the filters spread its first column. */
  public static Inspection of(FittedCst cst) {
    return new Inspection(
        cst,
        0,
        Optional.empty(),
        List.of(),
        Optional.empty(),
        Optional.empty(),
        new Lazy<>(() -> GraphSummary.firstOf(List.of(cst), false)),
        Note.Wording.JAVA);
  }

  /**
   * Describes a trained model's first transform, the first graph that a member has, and the bound
   * on the whole model's predictions.
   */
  public static Inspection of(Predictor predictor) {
    return new Inspection(
        predictor.members().get(0).transform(),
        0,
        Optional.empty(),
        List.of(),
        Optional.of(new PredictionSummary(predictor, predictor.bound())),
        Optional.empty(),
        new Lazy<>(
            () ->
                GraphSummary.firstOf(
                    predictor.members().stream().map(Predictor.Member::transform).toList(), true)),
        Note.Wording.JAVA);
  }

  /** Adds the comparison with another transform, as {@link FittedCst#compare} gives it. */
  public Inspection against(FittedCst other) {
    return new Inspection(
        cst,
        column,
        Optional.of(cst.compare(other)),
        InspectionNotes.between(cst, other),
        predictions,
        followedRow,
        graph,
        wording);
  }

  /**
   * Chooses the column at which the page draws each filter's wavelet.
   *
   * @throws InvalidInputException if the transform has no such column
   */
  public Inspection localisedOn(String columnName) {
    try {
      int[] matches = ColumnMatcher.match(List.of(columnName), cst.columnNames());
      return new Inspection(
          cst, matches[0], comparison, comparisonNotes, predictions, followedRow, graph, wording);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          "the model has no one column named '"
              + columnName
              + "'; it has "
              + ColumnMatcher.list(cst.columnNames()),
          e);
    }
  }

  /**
   * Adds to the page a picture of one row's way through the tree, with the signal at each node.
   *
   * @param name what the caption calls the row
   * @param row its values in their own units, in the order of {@link FittedCst#columnNames()}
   * @throws InvalidInputException if the row doesn't fit the transform, or the transform's
   *     nonlinearity is not installed
   */
  public Inspection following(String name, double[] row) {
    RowFigure figure = new RowFigure(cst, name, Matrix.of(new double[][] {row}));
    return new Inspection(
        cst, column, comparison, comparisonNotes, predictions, Optional.of(figure), graph, wording);
  }

  /** Chooses how the notes name the options that they advise. The default is Java's words. */
  public Inspection wording(Note.Wording words) {
    return new Inspection(
        cst, column, comparison, comparisonNotes, predictions, followedRow, graph, words);
  }

  /** Returns a summary for a terminal. */
  public String toText() {
    InspectionTables tables = new InspectionTables(cst);
    return notes().stream()
            .map(note -> Message.NOTE_PREFIX + Text.printable(note.text(wording)) + "\n\n")
            .collect(Collectors.joining())
        + predictions.map(summary -> summary.members() + "\n").orElse("")
        + graph.get().map(summary -> Text.printable(summary.sentences()) + "\n\n").orElse("")
        + tables.shape()
        + "\n\n"
        + tables.settings()
        + "\n"
        + tables.filters()
        + "\n"
        + tables.layers()
        + "\n"
        + tables.guarantees()
        + comparison.map(compared -> "\n" + InspectionTables.comparison(compared)).orElse("")
        + predictions
            .map(
                summary ->
                    "\n"
                        + String.join(
                            "\n", summary.sentences().stream().map(Text::printable).toList())
                        + "\n")
            .orElse("");
  }

  /** Returns one JSON object. A constant or a bound that doesn't exist is null. */
  public String toJson() {
    Matrix responses = cst.responses();
    JsonObject json =
        ModelJson.object(
            "settings", ModelJson.settings(cst.settings()),
            "columns", cst.columnNames(),
            "fittedRows", cst.fittedRows(),
            "features", cst.featureNames().size(),
            "gamma", cst.gamma(),
            "variances", cst.spectrum().variances(),
            "eigenvalues", cst.eigenvalues(),
            "responses", responses.toArray(),
            "paths", ModelJson.paths(cst.paths()),
            "energies", ModelJson.energies(cst.energies()));
    json.putAll(ModelJson.certificates(cst.certificates()));
    json.putAll(
        ModelJson.object(
            "fittedWeight", cst.fittedWeight(),
            "layerFrameBounds",
                cst.layerFrameBounds().stream()
                    .map(frame -> ModelJson.object("lower", frame.lower(), "upper", frame.upper()))
                    .toList()));
    json.putAll(PredictionSummary.json(predictions));
    json.putAll(
        ModelJson.object(
            "columnMeans",
            cst.columnMeans(),
            "columnDeviations",
            cst.columnDeviations(),
            "notes",
            notes().stream().map(note -> note.text(wording)).toList()));
    if (TreeLayout.branches(cst) > 1) {
      json.put("branches", ModelJson.branches(cst.paths()));
    }
    comparison.ifPresent(
        compared ->
            json.put(
                "against",
                ModelJson.object(
                    "delta", compared.distance().largest(),
                    "stacked", compared.distance().stacked(),
                    "sameTree", compared.sameTree(),
                    "covarianceBound", ModelJson.bound(compared.covarianceBound()))));
    return JsonWriter.string(json);
  }

  /** Returns the page that {@link #writeReport} writes. */
  public String toHtml() {
    return page().toString();
  }

  /** Writes one self-contained HTML page with SVG plots, replacing an earlier file atomically. */
  public void writeReport(Path file) throws IOException {
    page().write(file);
  }

  /**
   * Writes each of the page's figures as an SVG file, and its numbers as CSV, in a folder that is
   * made if need be.
   */
  public void writeFigures(Path folder) throws IOException {
    page().writeFigures(folder);
  }

  private List<Note> notes() {
    return Stream.of(
            predictions.map(PredictionSummary::notes).orElseGet(cst::notes),
            graph.get().map(GraphSummary::notes).orElse(List.of()),
            InspectionNotes.on(cst),
            comparisonNotes)
        .flatMap(List::stream)
        .toList();
  }

  private Page page() {
    InspectionTables tables = new InspectionTables(cst);
    FilterFigures figures = new FilterFigures(cst);
    Page page = new Page("Covariance scattering transform").notes(notes(), wording);
    predictions.ifPresent(summary -> page.table(summary.members()));
    page.paragraph(tables.shape()).table(tables.settings());
    graph.get().ifPresent(summary -> summary.addTo(page));
    boolean onGraph = graph.get().filter(summary -> summary.cst().equals(cst)).isPresent();
    followedRow.ifPresent(row -> page.heading("One row").figure("row", row.draw(), row.caption()));
    CovarianceFigures covariance = new CovarianceFigures(cst, onGraph);
    page.heading("Covariance")
        .figure("covariance", covariance.matrix(), covariance.matrixCaption())
        .figure("spectrum", covariance.spectrum(), covariance.spectrumCaption());
    page.heading("Filters")
        .figure(
            "kernels",
            figures.kernels(),
            "The kernels on [0, γ]. Ticks along the axis mark the eigenvalues.")
        .figure(
            "responses by component",
            figures.byComponent(),
            "The same responses at each eigenvalue in turn.")
        .table(tables.filters());
    page.heading("Guarantees")
        .figure(
            "frame",
            figures.frame(),
            "All filters together scale a signal's energy by a factor between A² and B², the least and"
                + " greatest of this sum on the eigenvalues.")
        .table(tables.guarantees());
    comparison.ifPresent(compared -> page.table(InspectionTables.comparison(compared)));
    predictions.ifPresent(
        summary -> page.heading("Predictions").paragraph(String.join(" ", summary.sentences())));
    TreeFigure tree = new TreeFigure(cst);
    page.heading("Tree").figure("tree", tree.draw(), tree.caption()).table(tables.layers());
    new ReachFigures(cst, column, onGraph).addTo(page);
    return page;
  }
}
