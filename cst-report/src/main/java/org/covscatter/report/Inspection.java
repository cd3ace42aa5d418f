package org.covscatter.report;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.covscatter.Comparison;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.internal.words.ColumnMatcher;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.Page;

/**
 * Describes a fitted transform, as text, JSON or an HTML page: its spectrum, filters, tree and
 * certificates. It needs no wavelet plugin, and forms nothing N × N. Immutable.
 */
public final class Inspection {
  private final FittedCst cst;
  private final int column;
  private final Optional<Comparison> comparison;

  private final Optional<PredictionSummary> predictions;

  private Inspection(
      FittedCst cst,
      int column,
      Optional<Comparison> comparison,
      Optional<PredictionSummary> predictions) {
    this.predictions = predictions;
    this.cst = cst;
    this.column = column;
    this.comparison = comparison;
  }

  /** Describes a transform, with its wavelet localised on the first column. */
  public static Inspection of(FittedCst cst) {
    return new Inspection(cst, 0, Optional.empty(), Optional.empty());
  }

  /**
   * Describes a trained model's first transform, and the bound on the whole model's predictions.
   */
  public static Inspection of(Predictor predictor) {
    return new Inspection(
        predictor.members().get(0).transform(),
        0,
        Optional.empty(),
        Optional.of(new PredictionSummary(predictor, predictor.bound())));
  }

  /** Adds the comparison with another transform, as {@link FittedCst#compare} gives it. */
  public Inspection against(FittedCst other) {
    return new Inspection(cst, column, Optional.of(cst.compare(other)), predictions);
  }

  /**
   * Chooses the column on which the page's wavelet is localised.
   *
   * @throws InvalidInputException if the transform has no such column
   */
  public Inspection localisedOn(String columnName) {
    try {
      int[] found = ColumnMatcher.match(List.of(columnName), cst.columnNames());
      return new Inspection(cst, found[0], comparison, predictions);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          "the model has no one column named '"
              + columnName
              + "'; it has "
              + ColumnMatcher.list(cst.columnNames()),
          e);
    }
  }

  /** Returns a summary for a terminal. */
  public String toText() {
    InspectionTables tables = new InspectionTables(cst);
    return tables.shape()
        + "\n\n"
        + tables.settings()
        + "\n"
        + tables.filters()
        + "\n"
        + tables.layers()
        + "\n"
        + tables.guarantees()
        + comparison.map(found -> "\n" + InspectionTables.comparison(found)).orElse("")
        + predictions
            .map(
                found ->
                    "\n"
                        + String.join(
                            "\n", found.sentences().stream().map(Text::printable).toList())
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
    comparison.ifPresent(
        found ->
            json.put(
                "against",
                ModelJson.object(
                    "delta", found.distance().largest(),
                    "stacked", found.distance().stacked(),
                    "sameTree", found.sameTree(),
                    "covarianceBound", ModelJson.bound(found.covarianceBound()))));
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

  private Page page() {
    InspectionTables tables = new InspectionTables(cst);
    FilterFigures figures = new FilterFigures(cst);
    Page page = new Page("Covariance scattering transform");
    page.paragraph(tables.shape()).table(tables.settings());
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
    comparison.ifPresent(found -> page.table(InspectionTables.comparison(found)));
    predictions.ifPresent(
        found -> page.heading("Predictions").paragraph(String.join(" ", found.sentences())));
    TreeFigure tree = new TreeFigure(cst);
    page.heading("Tree").figure("tree", tree.draw(), treeCaption(tree)).table(tables.layers());
    int scale = figures.widestScale(column);
    page.heading("Localisation")
        .figure(
            "localised wavelet",
            figures.localised(scale, column),
            Text.format(
                "The wavelet of %s, the scale that reaches furthest, localised on %s (black), and"
                    + " its largest weights on other columns.",
                FilterFigures.filterName(scale), cst.columnNames().get(column)));
    return page;
  }

  private String treeCaption(TreeFigure tree) {
    boolean cut = cst.paths().get(cst.paths().size() - 1).layer() > tree.depth();
    return (cst.energies().isEmpty()
            ? "The tree; energies were not measured when it was fitted."
            : "Each node's energy, as its area and as a share of the root's.")
        + " Colour gives the last filter applied, and pruned children are hollow."
        + (cut ? " Deeper layers are too wide to draw, and are summed in the table." : "");
  }
}
