package org.covscatter.experiments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.covscatter.Note;
import org.covscatter.experiments.internal.sweeps.CurveReport;

/** The result of {@link Study#experiment}. */
record ExperimentReport(CurveReport report) implements Report {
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

  @Override
  public void writeTable(Path file) throws IOException {
    report.writeTable(file);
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
}
