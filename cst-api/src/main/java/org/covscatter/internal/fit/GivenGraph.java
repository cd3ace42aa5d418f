package org.covscatter.internal.fit;

import java.nio.ByteBuffer;
import java.util.Arrays;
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
import org.covscatter.Spectrum;
import org.covscatter.internal.files.Sha256;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.SymmetricMatrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.model.Execution;
import org.covscatter.internal.model.InputColumns;
import org.covscatter.internal.model.TransformLimits;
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
    weights = SymmetricMatrices.symmetrized(given, "the graph");
    nodes = InputColumns.of(given);
    for (int row = 0; row < weights.rows(); row++) {
      for (int column = 0; column < row; column++) {
        if (!(weights.get(row, column) >= 0
            && TransformLimits.isUsable(weights.get(row, column)))) {
          throw InvalidInputException.of(
              "the graph's weight between %s and %s is %s, but must be from 0 to 1e140",
              Text.quote(nodes.names().get(column)),
              Text.quote(nodes.names().get(row)),
              weights.get(row, column));
        }
      }
    }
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

  static Spectrum spectrum(Matrix weights, Execution execution) {
    int size = weights.columns();
    if (edges(weights) == 0) {
      throw new InvalidInputException("the graph has no edge between the data's columns");
    }
    Matrix laplacian =
        Matrices.of(
            size,
            size,
            node -> {
              double[] row = Vectors.times(-1, weights.row(node));
              row[node] = 0;
              row[node] = -Vectors.sum(row, 0, size);
              return row;
            });
    Spectrum frequencies = execution.backend().decompose(laplacian, execution.threads());
    double[] falling = frequencies.variances();
    return Spectrum.of(
        frequencies
            .eigenvectors()
            .selectRows(IntStream.range(0, size).map(i -> size - 1 - i).toArray()),
        Vectors.of(size, i -> falling[0] - falling[size - 1 - i]),
        0);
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
        + edges(weights)
        + ",sha256="
        + Sha256.of(rows).substring(0, 16);
  }

  private static long edges(Matrix weights) {
    return IntStream.range(0, weights.rows())
        .mapToLong(
            row -> Arrays.stream(weights.row(row), 0, row).filter(weight -> weight > 0).count())
        .sum();
  }
}
