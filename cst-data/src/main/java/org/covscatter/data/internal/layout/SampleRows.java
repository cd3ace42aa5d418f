package org.covscatter.data.internal.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.data.internal.io.InputFile;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.data.internal.text.Cells;
import org.covscatter.data.internal.text.TextRows;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.CellText;
import org.covscatter.internal.words.Text;

/**
 * A file's samples as rows of cells, whichever way round the file has them.
 *
 * @param transposed whether each row here is a column of the file
 * @param excluded the samples that the user excluded by name
 * @param notes what a user should know about how the layout was found
 */
public record SampleRows(
    String file,
    TextRows rows,
    TableLayout layout,
    boolean transposed,
    List<String> excluded,
    List<Note> notes) {
  /** The leading columns of a transposed table among which its features' names are looked for. */
  private static final int MAX_ANNOTATIONS = 16;

  public static SampleRows of(InputFile input, TextRows rows, LayoutHints hints)
      throws IOException {
    String file = input.name();
    if (rows.holdsSeries() && hints.transposed()) {
      throw InvalidInputException.of(
          "%s is a .ts file, which has a sample on each line; drop %s", file, UserOption.TRANSPOSE);
    }
    List<Cells> head = new ArrayList<>();
    rows.collectHead(1, head);
    if (hints.headerRow() == null) {
      FreeSurferFiles.refuseStatsFile(file, head);
    }
    head.removeIf(row -> row.isComment(row.size()));
    boolean transposed = hints.transposed() || FreeSurferFiles.isTransposed(head);
    TableLayout layout = HeaderFinder.find(file, rows, hints.withTransposed(transposed));
    List<Note> notes = new ArrayList<>(layout.notes());
    if (!transposed) {
      if (FreeSurferFiles.listsRegionsDown(head)) {
        notes.add(
            Note.of(
                ReadNote.REGIONS_IN_ROWS,
                "the rows of %s are named like brain regions (if its samples are its columns, give %s)",
                file,
                UserOption.TRANSPOSE));
      }
      return new SampleRows(file, rows, layout, false, List.of(), notes);
    } else if (!hints.transposed()) {
      notes.add(
          Note.of(
              ReadNote.TRANSPOSED,
              "%s is a transposed FreeSurfer table, so its columns were read as the subjects",
              file));
    }
    TransposedRows transposedRows = new TransposedRows(input, rows, layout, hints.codes());
    List<String> names = featureNames(transposedRows, layout, hints, notes);
    boolean named = !names.stream().skip(1).allMatch(String::isEmpty);
    boolean firstHoldsNames =
        named
            && IntStream.range(0, Math.min(layout.width(), MAX_ANNOTATIONS))
                .noneMatch(transposedRows::isAnnotation);
    List<String> excluded =
        NonSampleColumns.drop(transposedRows, layout.names(), names, hints, notes);
    return new SampleRows(
        file,
        transposedRows,
        new TableLayout(names, named, 1, firstHoldsNames ? 2 : 1, 0, List.of()),
        true,
        excluded,
        notes);
  }

  /** Returns a transposed table's column names: its most varied leading column of labels. */
  private static List<String> featureNames(
      TransposedRows transposedRows, TableLayout layout, LayoutHints hints, List<Note> notes)
      throws IOException {
    List<List<String>> labels = new ArrayList<>();
    List<Integer> annotations =
        IntStream.range(0, layout.width()).filter(transposedRows::isAnnotation).boxed().toList();
    String corner = layout.names().get(0);
    boolean numbered =
        layout.named()
            && annotations.stream().noneMatch(column -> column < MAX_ANNOTATIONS)
            && (corner.isEmpty() || IdNames.isIndex(corner) || namesLabels(corner, layout));
    transposedRows.visitAll(
        row -> {
          if (transposedRows.isAnnotation((int) row.line() - 1) || (numbered && row.line() == 1)) {
            labels.add(
                IntStream.range(0, transposedRows.height())
                    .mapToObj(cell -> CellText.composed(row.text(cell)))
                    .toList());
          }
          return row.line() < MAX_ANNOTATIONS;
        });
    List<String> names =
        new ArrayList<>(
            labels.isEmpty()
                ? Collections.nCopies(transposedRows.height(), "")
                : Collections.max(
                    labels, Comparator.comparingInt(column -> new HashSet<>(column).size())));
    if (annotations.size() > 1 || (labels.isEmpty() && !annotations.isEmpty())) {
      notes.add(
          Note.of(
              ReadNote.NON_SAMPLE_COLUMNS,
              "left out %s of words before transposing",
              Text.count(annotations.size() - Math.min(1, labels.size()), "column")));
    }
    // The top left cell usually describes the file's rows, as "gene" does, so it can't name
    // the samples' IDs.
    if (layout.named() && !IdNames.isCertain(names.get(0)) && !hints.names().has(names.get(0))) {
      names.set(0, "id");
    }
    return names;
  }

  /** Tells whether a first column of numbers is headed unlike the samples, as by "wavelength". */
  private static boolean namesLabels(String corner, TableLayout layout) {
    return !CellText.hasDigit(corner)
        && (IdNames.isId(corner)
            || HeaderFinder.CORNER.matcher(corner).matches()
            || corner.matches("(?i)wave.*|freq.*|nm|ppm|m/z|year|probe|channel|feature")
            || layout.names().stream().skip(1).allMatch(CellText::hasDigit));
  }

  /** Shows each sample to the visitor, and returns notes on where the table ended. */
  public List<Note> visit(TextRows.Visitor visitor) throws IOException {
    if (!transposed) {
      return layout.visit(file, rows, visitor);
    }
    rows.visit(row -> !layout.isData(row) || visitor.accept(row));
    return List.of();
  }

  /** Returns a sample's file and line, for a message. */
  public String location(Cells row) {
    return file + (transposed ? ", column " : ", line ") + row.line();
  }

  /** Returns a cell's file, line and column, for a message. */
  public String location(Cells row, String column) {
    return location(row) + (transposed ? ", row " : ", column ") + Text.quote(column);
  }
}
