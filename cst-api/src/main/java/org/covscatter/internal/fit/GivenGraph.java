package org.covscatter.internal.fit;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.internal.files.Sha256;
import org.covscatter.internal.math.Laplacians;
import org.covscatter.internal.model.InputColumns;
import org.covscatter.internal.settings.GraphSetting;
import org.covscatter.internal.words.ColumnMatcher;
import org.covscatter.internal.words.FitNote;
import org.covscatter.internal.words.Text;

/** A graph on the columns that stands in for their covariance, as ℓ_max·I minus its Laplacian. */
public final class GivenGraph {
  private final Matrix weights;
  private final InputColumns nodes;

  /** Checks that the weights are square, symmetric and not negative. */
  public GivenGraph(Matrix given) {
    weights = Laplacians.requireWeights(given, "the graph");
    nodes = InputColumns.of(given);
  }

  /**
   * Returns the weights among these columns, in their order: by name where both sides have names.
   */
  Matrix among(InputColumns columns, Consumer<Note> notes) {
    if (!nodes.named() || !columns.named()) {
      if (nodes.size() != columns.size()) {
        throw InvalidInputException.of(
            "the graph has %d nodes and the data %d columns; without names on both sides they are matched by position",
            nodes.size(), columns.size());
      } else if (nodes.named() || columns.named()) {
        notes.accept(
            Note.of(
                FitNote.GRAPH_MATCHED_BY_POSITION,
                "the graph's nodes were matched with the columns by position, since only one side has names"));
      }
      return weights;
    }
    int[] indices;
    try {
      indices = ColumnMatcher.match(columns.names(), nodes.names());
    } catch (InvalidInputException e) {
      Set<String> nodeNames =
          nodes.names().stream()
              .map(name -> name.toLowerCase(Locale.ROOT))
              .collect(Collectors.toSet());
      List<String> absent =
          columns.names().stream()
              .filter(name -> !nodeNames.contains(name.toLowerCase(Locale.ROOT)))
              .toList();
      throw absent.isEmpty()
          ? e
          : new InvalidInputException(
              "the graph has no node for the columns " + Text.list(absent, 5), e);
    }
    if (indices.length < nodes.size()) {
      notes.accept(
          Note.of(
              FitNote.GRAPH_NODES_LEFT_OUT,
              "left out %s of the graph with no column in the data",
              Text.count(nodes.size() - indices.length, "node")));
    }
    return weights.selectRows(indices).selectColumns(indices);
  }

  /** Returns what a model records in place of an estimator's spec. */
  static String spec(Matrix weights) {
    Stream<byte[]> rows =
        IntStream.range(0, weights.rows())
            .mapToObj(
                row -> {
                  ByteBuffer bytes = ByteBuffer.allocate(weights.columns() * Double.BYTES);
                  bytes.asDoubleBuffer().put(weights.row(row));
                  return bytes.array();
                });
    return GraphSetting.NAME
        + ":edges="
        + Laplacians.edges(weights)
        + ",sha256="
        + Sha256.of(rows).substring(0, 16);
  }
}
