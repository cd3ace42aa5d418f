package org.covscatter.experiments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.covscatter.Note;
import org.covscatter.experiments.internal.profile.ProfileData;
import org.covscatter.experiments.internal.profile.ProfileReport;
import org.covscatter.experiments.internal.profile.ProfileResults;
import org.covscatter.experiments.internal.render.Provenance;
import tech.tablesaw.api.Table;

/**
 * The result of {@link Study#profile}: the errors of wavelet families on tasks with known answers.
 * Beside them stand three control methods that use no wavelets, and the Bayes error, which is that
 * of the best possible rule. Immutable; each returned table is a copy that the caller may change.
 */
public final class Profile implements Report {
  private final ProfileReport report;
  private final ProfileData data;

  Profile(ProfileResults results, Provenance provenance) {
    report = new ProfileReport(results, provenance);
    data = new ProfileData(results);
  }

  /**
   * Returns a tidy table of {@code task}, {@code method}, {@code draw} and {@code error}. A study's
   * own data is the task {@code your table}, with a draw for each split.
   */
  public Table results() {
    return data.draws();
  }

  /**
   * Returns a row for each task and method, with the {@code mean} error, its {@code standardError}
   * and the {@code bayes} error.
   *
   * <p>A family also has its paired {@code difference} from the reference family, with the 95%
   * interval from {@code low} to {@code high}. Its p-value is {@code p}, or {@code holmP} after
   * Holm's correction for the number of comparisons. Its {@code drift} is the relative mean squared
   * change of its features when the covariance comes from only 40 rows.
   */
  public Table summary() {
    return data.summary();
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
    return report.provenance().json(data.toJson());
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
}
