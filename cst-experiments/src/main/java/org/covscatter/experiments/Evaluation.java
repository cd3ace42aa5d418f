package org.covscatter.experiments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.covscatter.Note;
import org.covscatter.experiments.internal.render.Provenance;
import org.covscatter.experiments.internal.render.ScoreReport;
import org.covscatter.experiments.internal.render.ScoreTable;
import org.covscatter.experiments.internal.render.TableFormats;
import org.covscatter.experiments.internal.scores.ResultTables;
import org.covscatter.experiments.internal.scores.ScoreNotes;
import org.covscatter.experiments.internal.scores.Scores;
import org.covscatter.internal.files.AtomicFile;
import org.covscatter.report.internal.OutputNames;
import tech.tablesaw.api.Table;

/**
 * The result of {@link Study#evaluate}: each method's score on each split's test rows. By default
 * the score is the mean absolute error (MAE), or for classes the error rate. A method is named by
 * its spec, as that was given to the study. Immutable; each returned table is a copy that the
 * caller may change.
 */
public final class Evaluation implements Report {
  private final Scores scores;
  private final ScoreReport report;
  private final ResultTables tables;

  Evaluation(Scores scores, String idName, Provenance provenance) {
    this.scores = scores;
    report =
        new ScoreReport(
            scores, provenance.withNotes(ScoreNotes.of(scores)).withFailures(scores.failures()));
    tables = new ResultTables(scores, idName);
  }

  Scores allScores() {
    return scores;
  }

  /** Returns the methods that have scores. The {@link #notes} say why another has none. */
  public List<String> methods() {
    return scores.asked();
  }

  /**
   * Returns a method's test score on each split, or NaN where the metric needs a class that the
   * test rows lack.
   *
   * @throws org.covscatter.InvalidInputException if it has no scores
   */
  public double[] scores(String method) {
    return scores.test(method);
  }

  /**
   * Returns a tidy table of {@code method}, {@code split}, {@code metric} and {@code value}. It has
   * rows for the study's own metric. For classes it also has rows for {@code balancedAccuracy} and,
   * for two classes, {@code auc}.
   */
  public Table results() {
    return tables.results();
  }

  /**
   * Returns a row for each method, with the {@code mean} and the standard deviation {@code std} of
   * its scores over the splits. The column {@code difference} is the mean paired difference from
   * the reference method, with the 95% interval from {@code low} to {@code high}. The p-value
   * {@code p} is corrected for the overlap between splits.
   */
  public Table summary() {
    return tables.summary();
  }

  /**
   * Returns every test prediction: the ID, {@code method}, {@code split}, {@code target}, {@code
   * prediction}, and a {@code score_CLASS} for each class.
   */
  public Table predictions() {
    return tables.predictions();
  }

  /** Writes the summary as {@code .csv}, or rounded as {@code .md} or {@code .tex}. */
  @Override
  public void writeTable(Path file) throws IOException {
    new ScoreTable(scores, report.provenance()).write(file, tables);
  }

  /** Writes the {@link #predictions} as CSV. */
  public void writePredictions(Path file) throws IOException {
    OutputNames.requireCsv(file);
    AtomicFile.write(file, TableFormats.csv(predictions()));
  }

  @Override
  public List<String> notes() {
    return detailedNotes().stream().map(Note::toString).toList();
  }

  @Override
  public List<Note> detailedNotes() {
    return report.provenance().notes();
  }

  @Override
  public Map<String, String> failures() {
    return report.provenance().failureTexts();
  }

  @Override
  public String toText() {
    return report.toText();
  }

  @Override
  public String toJson() {
    return report.toJson();
  }

  /** Returns the page that {@link #writeReport} writes. */
  public String toHtml() {
    return report.toPage().toString();
  }

  @Override
  public void writeReport(Path file) throws IOException {
    report.toPage().write(file);
  }

  @Override
  public void writeFigures(Path folder) throws IOException {
    report.toPage().writeFigures(folder);
  }
}
