package org.covscatter.experiments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.covscatter.Note;
import org.covscatter.experiments.internal.render.TableFormats;
import org.covscatter.experiments.internal.suitereport.SuiteData;
import org.covscatter.experiments.internal.suitereport.SuiteReport;
import org.covscatter.experiments.internal.suitereport.SuiteTables;
import tech.tablesaw.api.Table;

/**
 * The result of a {@link Suite}: each method's score on each data set, and how the methods compare
 * across the sets. Means, ranks and tests use only the sets on which every method has a score.
 * Immutable; each returned table is a copy that the caller may change.
 */
public final class SuiteResult implements Report {
  private final SuiteReport report;

  SuiteResult(SuiteReport report) {
    this.report = report;
  }

  /**
   * Returns a tidy table with a row for each score: {@code dataSet}, {@code method}, {@code
   * metric}, {@code value}, {@code seconds}, and whether it is {@code published}.
   */
  public Table results() {
    return new SuiteData(report.scores()).results();
  }

  /**
   * Returns a row for each {@code method}, the best first, with its {@code mean} score, its mean
   * {@code rank} and its {@code seconds}. The columns {@code wins}, {@code ties}, {@code losses},
   * {@code p} and {@code holmP} compare it with the reference. It has no rows if nothing was
   * ranked.
   */
  public Table summary() {
    return new SuiteData(report.scores()).summary();
  }

  /** Counts the pairs that were taken from the folder of results. */
  public int reused() {
    return report.reused();
  }

  /** Returns the page that {@link #writeReport} writes. */
  public String toHtml() {
    return report.toPage().toString();
  }

  @Override
  public String toText() {
    return report.toText();
  }

  @Override
  public String toJson() {
    return report.toJson();
  }

  @Override
  public void writeReport(Path file) throws IOException {
    report.toPage().write(file);
  }

  @Override
  public void writeFigures(Path folder) throws IOException {
    report.toPage().writeFigures(folder);
  }

  /**
   * Writes the {@link #results} as {@code .csv}. As {@code .md} or {@code .tex} it writes a row of
   * rounded scores for each data set, and then the means and ranks.
   */
  @Override
  public void writeTable(Path file) throws IOException {
    SuiteTables tables = new SuiteTables(report.scores());
    TableFormats.write(file, this::results, tables.scoresAndRanks(), tables.scoresCaption());
  }

  @Override
  public List<String> notes() {
    return detailedNotes().stream().map(Note::toString).toList();
  }

  @Override
  public List<Note> detailedNotes() {
    return report.provenance().notes();
  }

  /** Returns the cause for each pair that has no score, under the key "METHOD on DATA SET". */
  @Override
  public Map<String, String> failures() {
    Map<String, String> causes = new LinkedHashMap<>();
    report
        .scores()
        .failures()
        .forEach(
            failure ->
                causes.put(
                    failure.method() + " on " + failure.dataSet(), failure.cause().toString()));
    return causes;
  }
}
