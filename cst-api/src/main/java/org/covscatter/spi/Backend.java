package org.covscatter.spi;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.covscatter.FilterDistance;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Precision;
import org.covscatter.Spectrum;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Vectors;

/**
 * Does a transform's linear algebra: it finds the rows' moments, decomposes the covariance and
 * evaluates the tree. Choose a backend with {@link org.covscatter.Cst.Builder#backend(String)}.
 * Each call uses at most {@code threads} cores, and leaves nothing for the caller to free.
 */
public interface Backend extends Plugin {
  /** Returns the moments of one or more rows, whose values are finite. */
  Moments moments(Matrix rows, int threads);

  /**
   * Returns the eigenvalues and eigenvectors of a finite, symmetric matrix.
   *
   * @throws InvalidInputException if it is zero, or has a clearly negative eigenvalue
   */
  Spectrum decompose(Matrix covariance, int threads);

  /**
   * Converts filters, given by their eigenvectors and responses, to this backend's own form. This
   * should be cheap, because the filters may never be applied.
   */
  Bank bank(Filters filters);

  /**
   * Measures how far apart two banks of filters are. Both have the same number of filters, and the
   * same columns.
   */
  FilterDistance distance(Filters first, Filters second, int threads);

  /**
   * Returns A·Bᵀ: the dot product of each row of A with each row of B. The default is a plain loop.
   */
  default Matrix rowProducts(Matrix a, Matrix b, int threads) {
    double[][] rowsOfB = b.toArray();
    Matrix.Builder products = Matrix.builder(a.rows(), b.rows());
    for (int row = 0; row < a.rows(); row++) {
      double[] values = a.row(row);
      products.setRow(
          row, Vectors.of(rowsOfB.length, other -> Vectors.dot(values, rowsOfB[other])), 0);
    }
    return products.build();
  }

  /**
   * The J filters of a model, as Hⱼ = V·diag(hⱼ(λ))·Vᵀ. Here hⱼ is the kernel of scale j, λ holds
   * the operator's N eigenvalues, and N is the number of columns.
   *
   * @param spectrum gives the eigenvectors V, of which there may be fewer than N
   * @param responses the J × N values hⱼ(λᵢ). Each filter has the same response in all the
   *     directions for which the spectrum holds no eigenvector
   */
  record Filters(Spectrum spectrum, Matrix responses) {
    /** Returns Hⱼx for one signal of N values, in plain Java. */
    public double[] apply(int scale, double[] signal) {
      int size = signal.length;
      // The directions without an eigenvector share one response, so only the others' excess is
      // added.
      double rest = spectrum.rank() < size ? responses.get(scale, size - 1) : 0;
      double[] filtered = Vectors.times(rest, signal);
      double[] vector = new double[size];
      for (int i = 0; i < spectrum.rank(); i++) {
        double excess = responses.get(scale, i) - rest;
        if (excess != 0) {
          spectrum.eigenvectors().copyRow(i, vector, 0);
          Vectors.addScaled(filtered, excess * Vectors.dot(vector, signal), vector);
        }
      }
      return filtered;
    }
  }

  /**
   * The count, the means and the covariance of some rows, from {@link Backend#moments}. Immutable,
   * and serializable so that a cluster can merge the moments of its partitions.
   */
  interface Moments extends Serializable {
    /** Returns the number of rows. */
    long count();

    /** Returns each column's mean. */
    double[] means();

    /** Returns each column's population variance. */
    double[] variances();

    /**
     * Returns the moments of both sets of rows together. {@code other} comes from the same backend.
     */
    Moments merge(Moments other, int threads);

    /** Decomposes the covariance of the columns, each divided by its entry of {@code divisors}. */
    Spectrum spectrum(double[] divisors, int threads);

    /**
     * Forms polynomial filters without decomposing the covariance. The library doesn't call this
     * method, so there is no need to implement it.
     *
     * @param products about how many times a filter will be applied to a signal
     */
    default Optional<Bank> bank(
        double[] divisors, Polynomials filters, double products, int threads) {
      return Optional.empty();
    }
  }

  /**
   * Filters that are polynomials in the operator S: Hⱼ = Σₖ cⱼₖSᵏ. The operator is S = offset·I +
   * slope·C/w₁, for the covariance C and its largest eigenvalue w₁.
   *
   * @param offset the operator's eigenvalue in a direction with no variance
   * @param slope how much higher its eigenvalue is in the direction with the most variance
   * @param coefficients for each scale j, a map from each power k to the coefficient cⱼₖ
   */
  record Polynomials(double offset, double slope, List<Map<Long, Double>> coefficients) {}

  /**
   * Filters in the backend's own form, from {@link Backend#bank}. Immutable, and serializable so
   * that a cluster can send them to the rows to prune the tree.
   */
  interface Bank extends Serializable {
    /**
     * Prepares a tree for evaluation.
     *
     * @param paths the nodes, breadth first: the root, then each node after its parent
     */
    TreeEvaluator compile(List<TreePath> paths, Nonlinearity nonlinearity);

    /**
     * Tells that {@link #compile} takes paths with {@link TreePath#branches}. Otherwise the library
     * evaluates such a tree itself, more slowly, and asks this bank only to apply the filters.
     */
    default boolean takesBranches() {
      return false;
    }
  }

  /** A tree that {@link Bank#compile} has prepared. It is safe to use from many threads at once. */
  interface TreeEvaluator {
    /**
     * Computes every node for every row, and gives each to a sink of the batch once, in any order.
     */
    void evaluate(Batch batch, int threads, Precision precision);
  }

  /**
   * The input and the output of one evaluation: it supplies each row's signal at the root of the
   * tree, and the sinks that receive the nodes. It is called from many threads.
   */
  interface Batch {
    /** Returns the number of rows. */
    int rows();

    /** Writes one row's root signal into the array, from {@code signal[at]} on. */
    void read(int row, double[] signal, int at);

    /**
     * Opens the sink for a span of consecutive rows, from {@code firstRow} on, that one thread
     * evaluates. The spans of an evaluation are few, and don't overlap.
     */
    Sink sink(int firstRow);
  }

  /** Receives nodes from one thread. */
  @FunctionalInterface
  interface Sink {
    /**
     * Receives {@code count} consecutive nodes of one row. Each has one value for each column, and
     * they lie one after another from {@code signals[from]} on. The first is the node at index
     * {@code firstNode} in the paths that were compiled.
     */
    void accept(int firstNode, int count, int row, double[] signals, int from);
  }
}
