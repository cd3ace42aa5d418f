package org.covscatter.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.data.internal.array.ArrayFile;
import org.covscatter.data.internal.array.ArrayLimits;
import org.covscatter.data.internal.array.ArrayRole;
import org.covscatter.data.internal.io.InputFile;
import org.covscatter.data.internal.io.TextSpool;
import org.covscatter.data.internal.layout.ColumnRoles;
import org.covscatter.data.internal.layout.GivenNames;
import org.covscatter.data.internal.layout.HeaderRow;
import org.covscatter.data.internal.layout.LayoutHints;
import org.covscatter.data.internal.source.NpyTable;
import org.covscatter.data.internal.source.ParsedTable;
import org.covscatter.data.internal.source.SourceTable;
import org.covscatter.data.internal.text.MissingCodes;
import org.covscatter.data.internal.text.SheetChoice;
import org.covscatter.data.internal.text.TextHints;
import org.covscatter.data.internal.text.UnsupportedFormats;
import org.covscatter.internal.files.NpyHeader;
import org.covscatter.internal.words.CellText;
import org.covscatter.internal.words.Text;
import org.jspecify.annotations.Nullable;

/**
 * Reads a graph whose nodes are a table's columns, for {@link org.covscatter.Cst.Builder#graph}.
 * The file is a square table of edge weights, with the nodes' names in its header and its first
 * column.
 */
public final class GraphReader {
  private GraphReader() {}

  /**
   * Reads delimited text or a workbook. The rows may be in any order, and the diagonal may be
   * empty. It also reads an {@code .npy} file, and the only square matrix of a {@code .mat} or
   * {@code .npz} file, whose nodes have no names and so are matched with columns by position.
   *
   * @return the weights, with the nodes' names as column names, and the rows in the order of the
   *     columns
   * @throws InvalidInputException if the table isn't square, or a weight is missing or not a number
   */
  public static Matrix read(Path file) throws IOException {
    return read(file, null);
  }

  /**
   * Reads a graph as {@link #read(Path)} does.
   *
   * @param variable the matrix of a {@code .mat} or {@code .npz} file, such as {@code W} or a
   *     struct's field {@code G.W}, or null for the only square one
   */
  public static Matrix read(Path file, @Nullable String variable) throws IOException {
    try (InputFile input = InputFile.open(file, System.in)) {
      if (ArrayFile.matches(input.start())) {
        return weights(ArrayFile.read(input, variable, ArrayRole.GRAPH, LayoutHints.NONE));
      } else if (variable != null) {
        throw InvalidInputException.of(
            "%s has no array %s: it is no .mat or .npz file", input.name(), Text.quote(variable));
      } else if (NpyHeader.matches(input.start())) {
        return weights(new NpyTable(input, LayoutHints.NONE));
      }
      UnsupportedFormats.refuse(input);
      ParsedTable table = withHeader(input);
      table.parse(0, 1);
      int[] nodes =
          IntStream.range(1, table.width())
              .filter(column -> table.isNamed(column) || !table.profile(column).isEmpty())
              .toArray();
      if (table.rows() != nodes.length) {
        throw InvalidInputException.of(
            "%s has %s and %s of weights, but a graph is square, with names in its header and first column",
            input.name(), Text.count(table.rows(), "row"), Text.count(nodes.length, "column"));
      }
      Map<String, Integer> nodeIndices = new LinkedHashMap<>();
      for (int column : nodes) {
        table.requireNumbers(column, false);
        if (nodeIndices.putIfAbsent(table.names().get(column), nodeIndices.size()) != null) {
          throw InvalidInputException.of(
              "%s names the node %s twice", input.name(), Text.quote(table.names().get(column)));
        }
      }
      return weights(table, nodes, nodeIndices).withColumnNames(List.copyOf(nodeIndices.keySet()));
    }
  }

  /**
   * Opens a graph's table. It always has a header, so if none is detected, as when the nodes are
   * numbered, line 1 is used.
   */
  private static ParsedTable withHeader(InputFile input) throws IOException {
    try {
      ParsedTable table = new ParsedTable(input, new SheetChoice(List.of()), LayoutHints.NONE);
      if (table.hasHeader()) {
        return table;
      }
    } catch (InvalidInputException e) {
      // If the header was not the cause, the second attempt throws the same error.
    }
    return new ParsedTable(
        input,
        new SheetChoice(List.of()),
        new LayoutHints(
            TextHints.NONE,
            new HeaderRow(1, 1, false, true),
            false,
            GivenNames.NONE,
            ColumnRoles.NONE,
            MissingCodes.NONE));
  }

  private static Matrix weights(SourceTable table) throws IOException {
    int size = table.rows();
    if (table.holdsSeries()) {
      throw InvalidInputException.of(
          "%s has 3 axes, but a graph is a square matrix", table.fileName());
    } else if (size != table.width()) {
      throw InvalidInputException.of(
          "%s is %,d x %,d, but a graph is square", table.fileName(), size, table.width());
    }
    ArrayLimits.requireHeap(
        "the graph in " + table.fileName(), (double) Double.BYTES * size * size);
    Matrix.Builder weights = Matrix.builder(size, size);
    double[] cells = new double[size];
    for (int row = 0; row < size; row++) {
      table.read(row, 1, cells);
      cells[row] = 0;
      for (int neighbour = 0; neighbour < size; neighbour++) {
        if (!Double.isFinite(cells[neighbour])) {
          throw InvalidInputException.of(
              "%s is no weight; write 0 where there is no edge", table.describe(row, neighbour));
        }
        weights.set(row, neighbour, cells[neighbour]);
      }
    }
    return weights.build();
  }

  private static Matrix weights(ParsedTable table, int[] nodes, Map<String, Integer> nodeIndices)
      throws IOException {
    Matrix.Builder weights = Matrix.builder(nodes.length, nodes.length);
    TextSpool.Cursor names = table.texts(0).cursor();
    double[] cells = new double[table.width()];
    Set<Integer> seen = new HashSet<>();
    for (int row = 0; row < nodes.length; row++) {
      Integer node = nodeIndices.get(CellText.composed(names.next()));
      if (node == null) {
        throw InvalidInputException.of(
            "%s is no node of the header; the first column must have the same names",
            table.describe(row, 0));
      } else if (!seen.add(node)) {
        throw InvalidInputException.of("%s is a repeated node", table.describe(row, 0));
      }
      table.read(row, 1, cells);
      for (int neighbour = 0; neighbour < nodes.length; neighbour++) {
        if (neighbour != node && !Double.isFinite(cells[nodes[neighbour]])) {
          throw InvalidInputException.of(
              "%s is no weight; write 0 where there is no edge",
              table.describe(row, nodes[neighbour]));
        }
        weights.set(node, neighbour, neighbour == node ? 0 : cells[nodes[neighbour]]);
      }
    }
    return weights.build();
  }
}
