package org.covscatter.theory;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.covscatter.Note;
import org.covscatter.theory.internal.render.ClaimResult;
import org.covscatter.theory.internal.render.VerdictReport;

/**
 * The verdicts of {@link Verifier#examine()}, with how close each bound came to being attained.
 * Immutable.
 */
public final class Findings {
  private final VerdictReport report;

  Findings(VerdictReport report) {
    this.report = report;
  }

  /** Tells whether no claim fails. */
  public boolean passed() {
    return report.passed();
  }

  /** Returns a verdict for each claim, on each family, method, readout or task that it is about. */
  public List<Verdict> verdicts() {
    return report.verdicts();
  }

  /**
   * Returns what breaks no claim but deserves a look, such as kernels that are all the same, or a
   * plugin to which no stability claim applies.
   */
  public List<String> notes() {
    return report.noteTexts();
  }

  /** Returns the same notes as {@link #notes}, each with its kind and severity. */
  public List<Note> detailedNotes() {
    return report.notesAndCaveats();
  }

  /**
   * Returns, for each depth of tree, the case that came closest to the bound of this verdict's
   * claim. The shallowest comes first.
   */
  public List<WorstCase> worstCases(Verdict verdict) {
    return report.results().stream()
        .filter(result -> result.verdict().equals(verdict))
        .findFirst()
        .map(ClaimResult::worstCases)
        .orElse(List.of());
  }

  /** Returns the tables and the counterexamples, for a terminal. */
  public String toText() {
    return report.toText();
  }

  /**
   * Returns the findings as one JSON object, with each worst case and counterexample in a form that
   * {@link Verifier#replay} can run again.
   */
  public String toJson() {
    return report.toJson();
  }

  /** Returns the page that {@link #writeReport} writes. */
  public String toHtml() {
    return report.toPage().toString();
  }

  /**
   * Writes one self-contained HTML page, which plots the ratio of measured value to bound against
   * the tree's depth.
   */
  public void writeReport(Path file) throws IOException {
    report.toPage().write(file);
  }

  /**
   * Writes each of the page's figures as an SVG file, and its numbers as CSV, in a folder that is
   * made if need be.
   */
  public void writeFigures(Path folder) throws IOException {
    report.toPage().writeFigures(folder);
  }
}
