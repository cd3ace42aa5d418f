package org.covscatter.nd4j.internal.indarray;

import static java.util.Objects.requireNonNull;
import static org.covscatter.nd4j.INDArrays.toINDArray;
import static org.covscatter.nd4j.INDArrays.toMatrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.covscatter.FilterDistance;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.TreePath;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Nonlinearity;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.eigen.Eigen;
import org.nd4j.linalg.factory.Nd4j;

/**
 * From a spectrum to the filters, and from rows through the tree.
 *
 * @param spectrum gives the eigenvectors V
 * @param responses hⱼ(λᵢ), with a row for each scale j
 */
record INDArrayBank(Spectrum spectrum, Matrix responses) implements Backend.Bank {
  /** Rows go through the tree in blocks, whose nodes together have about this many values. */
  private static final int BLOCK_CELLS = 1 << 22;

  /**
   * The scattering tree. The root is the signal x, and a node's child at scale j is ρ(Hⱼ·node).
   *
   * @param signals the standardised rows
   * @param filters H₀, H₁, …; they are symmetric, so rows can be multiplied from the right
   * @param paths the nodes that the tree keeps, each after its parent
   * @return each node's signals, in the order of the paths
   */
  static List<INDArray> scatter(
      INDArray signals, List<INDArray> filters, List<TreePath> paths, Nonlinearity rho) {
    Map<TreePath, INDArray> nodes = new LinkedHashMap<>();
    nodes.put(TreePath.ROOT, signals);
    for (TreePath path : paths.subList(1, paths.size())) {
      INDArray parent = requireNonNull(nodes.get(path.parent()));
      int scale = path.scales().get(path.layer() - 1);
      INDArray filtered = parent.mmul(filters.get(scale));

      // ρ is a plugin, and works on Java arrays.
      double[] values = filtered.dup('c').data().asDouble();
      rho.apply(path.lastBranch(), values, 0, values.length);
      nodes.put(path, Nd4j.createFromArray(values).reshape('c', signals.shape()));
    }
    return List.copyOf(nodes.values());
  }

  /**
   * Returns Hⱼ = V·diag(hⱼ(λ))·Vᵀ for each scale j. A spectrum may leave out eigenvectors that
   * share the last response, so this starts from that multiple of the identity.
   */
  List<INDArray> filters() {
    INDArray vectors = toINDArray(spectrum.eigenvectors()); // Vᵀ, with an eigenvector in each row.
    INDArray identity = Nd4j.eye(spectrum.dimension()).castTo(DataType.DOUBLE);
    List<INDArray> filters = new ArrayList<>();
    for (double[] response : responses.toArray()) {
      double last = response[response.length - 1];
      INDArray weights = Nd4j.createFromArray(Arrays.copyOf(response, spectrum.rank())).sub(last);
      INDArray weighted = vectors.mul(weights.reshape(spectrum.rank(), 1));
      filters.add(vectors.transpose().mmul(weighted).add(identity.mul(last)));
    }
    return filters;
  }

  @Override
  public Backend.TreeEvaluator compile(List<TreePath> paths, Nonlinearity rho) {
    // The filters outlive this call, so they must not lie in a workspace of the caller's.
    List<INDArray> filters = filters().stream().map(INDArray::detach).toList();
    int height = (int) Math.max(1, BLOCK_CELLS / ((long) paths.size() * spectrum.dimension()));
    return (batch, threads, precision) -> {
      Backend.Sink sink = batch.sink(0);
      for (int first = 0; first < batch.rows(); first += height) {
        INDArray signals = read(batch, first, Math.min(height, batch.rows() - first));
        write(scatter(signals, filters, paths, rho), sink, first);
      }
    };
  }

  @Override
  public boolean takesBranches() {
    return true;
  }

  private INDArray read(Backend.Batch batch, int first, int count) {
    double[][] rows = new double[count][spectrum.dimension()];
    for (int row = 0; row < count; row++) {
      batch.read(first + row, rows[row], 0);
    }
    return toINDArray(Matrix.of(rows));
  }

  /** The sink applies the aggregation U to each node of each row. */
  private static void write(List<INDArray> nodes, Backend.Sink sink, int first) {
    for (int node = 0; node < nodes.size(); node++) {
      Matrix signals = toMatrix(nodes.get(node));
      for (int row = 0; row < signals.rows(); row++) {
        sink.accept(node, 1, first + row, signals.row(row), 0);
      }
    }
  }

  /** Returns Δ = maxⱼ‖Hⱼ − Ĥⱼ‖₂, and D, whose square is the norm of Σⱼ(Hⱼ − Ĥⱼ)². */
  FilterDistance distanceTo(INDArrayBank other) {
    List<INDArray> ours = filters();
    List<INDArray> theirs = other.filters();
    INDArray squares = ours.get(0).mul(0.0);
    double largest = 0;
    for (int scale = 0; scale < ours.size(); scale++) {
      INDArray difference = ours.get(scale).sub(theirs.get(scale));
      squares.addi(difference.mmul(difference));
      largest = Math.max(largest, norm(difference));
    }
    return new FilterDistance(largest, Math.sqrt(norm(squares)));
  }

  /** The spectral norm of a symmetric matrix is its largest eigenvalue in size. */
  private static double norm(INDArray symmetric) {
    return Eigen.symmetricGeneralizedEigenvalues(symmetric.dup('f')).amaxNumber().doubleValue();
  }
}
