package org.covscatter.data.internal.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.covscatter.Note;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.CellText;
import org.covscatter.internal.words.Glob;
import org.covscatter.internal.words.Text;

/**
 * The columns of a transposed table that hold numbers but are no samples, such as a gene's length.
 */
final class NonSampleColumns {
  private static final Pattern DESCRIBES_ROWS =
      Pattern.compile(
          "(?i)((gene|chrom|tx)[ _.-]?)?(start|end|stop|length|width|pos|position|chr|chrom|chromosome|strand|gc|p[ _.-]?val(ue)?|padj|fdr)");

  private static final Pattern ID = Pattern.compile("(?i:.*[ _.-]id)|.*[a-z]I[Dd]");

  private NonSampleColumns() {}

  /**
   * Drops the columns that the user excluded, and those named as IDs of the rows. Notes others that
   * are named unlike the samples. A pattern that matches a feature is meant for the features.
   *
   * @return the names of the columns that the user excluded
   */
  static List<String> drop(
      TransposedRows transposedRows,
      List<String> header,
      List<String> features,
      LayoutHints hints,
      List<Note> notes) {
    List<Glob> globs =
        ColumnGlobs.of(hints.roles().excluded(), UserOption.EXCLUDE, header).stream()
            .filter(glob -> features.stream().noneMatch(glob::matches))
            .toList();
    List<String> samples =
        IntStream.range(1, header.size())
            .filter(c -> !transposedRows.isAnnotation(c))
            .mapToObj(header::get)
            .toList();
    boolean numbered = 2 * samples.stream().filter(CellText::hasDigit).count() > samples.size();
    boolean fewIds = 2 * samples.stream().filter(ID.asMatchPredicate()).count() < samples.size();
    List<String> excluded = new ArrayList<>();
    List<String> ids = new ArrayList<>();
    List<String> doubtful = new ArrayList<>();
    for (int column = 1; column < header.size(); column++) {
      String name = header.get(column);
      boolean suspect =
          !transposedRows.isAnnotation(column) && !CellText.hasDigit(name) && !name.isEmpty();
      if (globs.stream().anyMatch(glob -> glob.matches(name))) {
        transposedRows.drop(column);
        excluded.add(name);
      } else if (suspect && fewIds && ID.matcher(name).matches()) {
        transposedRows.drop(column);
        ids.add(name);
      } else if (suspect && (numbered || DESCRIBES_ROWS.matcher(name).matches())) {
        doubtful.add(name);
      }
    }
    if (!excluded.isEmpty()) {
      notes.add(
          Note.of(
              ReadNote.NON_SAMPLE_COLUMNS,
              "excluded %s before transposing",
              Text.list(excluded, 8)));
    }
    if (!ids.isEmpty()) {
      notes.add(
          Note.of(
              ReadNote.NON_SAMPLE_COLUMNS,
              "left out %s before transposing, as an ID of the rows is no sample",
              Text.list(ids, 8)));
    }
    if (!doubtful.isEmpty()) {
      notes.add(
          Note.of(
              ReadNote.DOUBTFUL_SAMPLES,
              "read %s among the samples, though the others are named differently (if that is wrong, name them in %s)",
              Text.list(doubtful, 8),
              UserOption.EXCLUDE));
    }
    return excluded;
  }
}
