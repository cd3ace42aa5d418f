package org.covscatter.data.internal.assemble;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.Note;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.data.internal.survey.ColumnShape;
import org.covscatter.data.internal.survey.CovariateNames;
import org.covscatter.data.internal.survey.SuspectCells;
import org.covscatter.data.internal.survey.ValueSurvey;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.Text;

/** Tells the user of values that were read faithfully but look wrong, in one line a kind. */
public final class ValueNotes {
  private static final int SAMPLE_CELLS = 3 << 20;
  private static final int MIN_SAMPLE_ROWS = 16;
  private static final int MAX_SAMPLE_ROWS = 128;

  /**
   * To describe a cell, the file is parsed again up to its row. So past this row, only the first
   * outlier is described.
   */
  private static final int MAX_DESCRIBED_ROW = 10_000;

  private final List<SourceColumn> columns;
  private final int features;
  private final ReadSettings settings;
  private final ValueSurvey survey;

  public ValueNotes(Sources sources, List<SourceColumn> features, ReadSettings settings)
      throws IOException {
    this.features = features.size();
    this.settings = settings;
    columns =
        Stream.concat(
                features.stream(),
                Stream.ofNullable(sources.hasClasses() ? null : sources.target()))
            .toList();
    int rows = sources.data().get(0).table().rows();
    int wanted =
        Math.max(MIN_SAMPLE_ROWS, Math.min(MAX_SAMPLE_ROWS, SAMPLE_CELLS / columns.size()));
    List<double[]> sample = new ArrayList<>();
    RowCursor cursor = new RowCursor(sources, features, null);
    while (sample.size() < wanted && cursor.next()) {
      sample.add(cursor.values().clone());
      cursor.skipTo((int) ((long) sample.size() * rows / wanted));
    }
    survey = new ValueSurvey(columns.size(), sample);
  }

  void add(RowCursor cursor) {
    survey.add(cursor.row(), cursor.values());
  }

  /** Returns the notes, once every row has been seen. */
  List<Note> notes() throws IOException {
    List<SuspectCells> suspectCells = survey.suspectCells();
    return Stream.of(
            codes(suspectCells.stream().filter(SuspectCells::code).toList()),
            outliers(suspectCells.stream().filter(suspect -> !suspect.code()).toList()),
            covariates(),
            times())
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Note> codes(List<SuspectCells> found) {
    if (found.isEmpty()) {
      return Optional.empty();
    }
    List<String> codes =
        found.stream()
            .map(
                suspect -> BigDecimal.valueOf(suspect.value()).stripTrailingZeros().toPlainString())
            .distinct()
            .limit(6)
            .toList();
    return Optional.of(
        Note.of(
            ReadNote.MISSING_CODE,
            "%s %s for a missing value (%s of %s), but %s used as measured; if so, give %s %s",
            String.join(" and ", codes),
            codes.size() == 1 ? "looks like a code" : "look like codes",
            Text.count(cells(found), "cell"),
            names(found),
            codes.size() == 1 ? "is" : "are",
            UserOption.MISSING_CODES,
            String.join(",", codes)));
  }

  private Optional<Note> outliers(List<SuspectCells> found) throws IOException {
    if (found.isEmpty()) {
      return Optional.empty();
    }
    List<String> first = new ArrayList<>();
    for (SuspectCells suspect :
        found.stream().sorted(Comparator.comparingInt(SuspectCells::firstRow)).limit(3).toList()) {
      if (first.isEmpty() || suspect.firstRow() < MAX_DESCRIBED_ROW) {
        first.add(columns.get(suspect.column()).describe(suspect.firstRow()));
      }
    }
    return Optional.of(
        Note.of(
            ReadNote.OUTLIERS,
            "%s of %s %s far from the rest, starting at %s; check units and decimal marks",
            Text.count(cells(found), "cell"),
            names(found),
            cells(found) == 1 ? "lies" : "lie",
            String.join("; ", first)));
  }

  /** Warns of features that look like covariates, unless the user or a model chose them by name. */
  private Optional<Note> covariates() {
    if (settings.model() != null) {
      return Optional.empty();
    }
    boolean mostlyMeasured =
        2
                * IntStream.range(0, features)
                    .filter(c -> survey.shape(c) == ColumnShape.FRACTIONS)
                    .count()
            > features;
    List<String> names =
        IntStream.range(0, features)
            .filter(
                c ->
                    columns.get(c).isNamedLike(CovariateNames::matches)
                        || (mostlyMeasured && survey.shape(c).isLabel()))
            .mapToObj(c -> columns.get(c).name())
            .toList();
    return unlikelyFeatures(
        ReadNote.COVARIATES,
        names,
        "a covariate, code or identifier",
        "covariates, codes or identifiers");
  }

  /**
   * Warns of features that look like times, which would dominate the covariance and reveal when
   * each row was recorded.
   */
  private Optional<Note> times() {
    List<SourceColumn> all = columns.subList(0, settings.model() == null ? features : 0);
    Predicate<SourceColumn> rises =
        c -> c.profile().isRising() && c.table().rows() >= MIN_SAMPLE_ROWS;
    boolean fewRise = 2 * all.stream().filter(rises).count() < features;
    List<String> names =
        all.stream()
            .filter(
                c ->
                    c.isNamedLike(CovariateNames::isTime)
                        || (fewRise && rises.test(c) && !c.profile().isWholeNumbers()))
            .map(SourceColumn::name)
            .toList();
    return unlikelyFeatures(ReadNote.TIMES, names, "a time or a counter", "times or counters");
  }

  /** Says that features look like something else, unless the user chose them by name. */
  private Optional<Note> unlikelyFeatures(
      ReadNote kind, List<String> suspects, String one, String several) {
    List<String> names =
        suspects.stream()
            .filter(name -> settings.features().stream().noneMatch(name::equalsIgnoreCase))
            .toList();
    String verdict =
        names.size() == 1
            ? " is used as a feature, but looks like " + one
            : " are used as features, but look like " + several;
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Note.of(
                kind,
                "%s%s; if that is not meant, give %s",
                Text.list(names, 8),
                verdict,
                UserOption.EXCLUDE));
  }

  private String names(List<SuspectCells> found) {
    return Text.list(
        found.stream().map(suspect -> columns.get(suspect.column()).name()).distinct().toList(), 6);
  }

  private static long cells(List<SuspectCells> found) {
    return found.stream().mapToLong(SuspectCells::cells).sum();
  }
}
