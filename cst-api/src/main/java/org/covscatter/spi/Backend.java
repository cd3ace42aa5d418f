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
 * The numerics: moments, the eigendecomposition and the tree. Each call uses at most {@code
 * threads} cores, and leaves nothing for the caller to free.
 */
public interface Backend extends Plugin {
  /** Summarises one or more finite rows. */
  Moments moments(Matrix rows, int threads);

  /**
   * Decomposes a finite, symmetric matrix.
   *
   * @throws InvalidInputException if it is zero, or has a clearly negative eigenvalue
   */
  Spectrum decompose(Matrix covariance, int threads);

  /** Takes filters in their eigenbasis. This should be cheap: they may never be applied. */
  Bank bank(Filters filters);

  /** Measures how far apart two banks of the same size, on the same columns, are. */
  FilterDistance distance(Filters first, Filters second, int threads);

  /**
   * Returns A·Bᵀ: the dot product of each row of A with each row of B. The default is a plain loop.
   */
  default Matrix rowProducts(Matrix a, Matrix b, int threads) {
    double[][] others = b.toArray();
    Matrix.Builder products = Matrix.builder(a.rows(), b.rows());
    for (int row = 0; row < a.rows(); row++) {
      double[] values = a.row(row);
      products.setRow(
          row, Vectors.of(others.length, other -> Vectors.dot(values, others[other])), 0);
    }
    return products.build();
  }

  /**
   * The filters Hⱼ = V·diag(hⱼ(λ))·Vᵀ.
   *
   * @param spectrum gives V
   * @param responses J × N values hⱼ(λᵢ), equal for all directions that V leaves out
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
   * The first two moments of some rows. Immutable, and serializable so that a cluster can merge.
   */
  interface Moments extends Serializable {
    /** Returns the number of rows. */
    long count();

    /** Returns each column's mean. */
    double[] means();

    /** Returns each column's population variance. */
    double[] variances();

    /** Returns the moments of these rows and another summary's, from the same backend. */
    Moments merge(Moments other, int threads);

    /** Decomposes the covariance of the columns, each divided by its entry of {@code divisors}. */
    Spectrum spectrum(double[] divisors, int threads);

    /**
     * Forms the filters without a decomposition. The library no longer calls it, so there is no
     * need to implement it.
     *
     * @param products about how many times a filter will be applied to a signal
     */
    default Optional<Bank> bank(
        double[] divisors, Polynomials filters, double products, int threads) {
      return Optional.empty();
    }
  }

  /**
   * The filters Hⱼ = Σₖ cⱼₖTᵏ, with T = offset·I + slope·C/w₁.
   *
   * @param offset the operator's value on a direction with no variance
   * @param slope what it gains up to the direction with the most
   * @param coefficients for each scale, a map from each power k to cⱼₖ
   */
  record Polynomials(double offset, double slope, List<Map<Long, Double>> coefficients) {}

  /** Filters in the backend's own form. Immutable, and serializable so that a cluster can prune. */
  interface Bank extends Serializable {
    /**
     * Prepares a tree for evaluation.
     *
     * @param paths the nodes, breadth first: the root, then each node after its parent
     */
    TreeEvaluator compile(List<TreePath> paths, Nonlinearity nonlinearity);
  }

  /** A prepared tree, safe to use from many threads at once. */
  interface TreeEvaluator {
    /** Gives every node of every row to a sink, once, in any order. */
    void evaluate(Batch batch, int threads, Precision precision);
  }

  /** The root signals of one evaluation, and where its nodes go. Called from many threads. */
  interface Batch {
    /** Returns the number of rows. */
    int rows();

    /** Writes one row's root signal, from {@code signal[at]} on. */
    void read(int row, double[] signal, int at);

    /** Opens the sink for a span of rows that one thread evaluates. Spans are few and disjoint. */
    Sink sink(int firstRow);
  }

  /** Receives nodes from one thread. */
  @FunctionalInterface
  interface Sink {
    /**
     * Reads {@code count} nodes of one row, N values each, from {@code signals[from]} on. They are
     * the tree's paths from {@code firstNode} on.
     */
    void accept(int firstNode, int count, int row, double[] signals, int from);
  }
}
