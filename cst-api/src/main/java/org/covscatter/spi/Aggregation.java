package org.covscatter.spi;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The aggregation U, which turns the signal at each node of the tree into that node's features. A
 * signal has N values, one for each input column. Implement {@link #name}, {@link #outputs} and
 * {@link #apply}; the other methods are optional.
 */
public interface Aggregation extends Plugin {
  /** How U behaves when the N columns are permuted. */
  enum Symmetry {
    /** Its outputs don't change. */
    INVARIANT,
    /** There is one output for each column, and the outputs are permuted as the columns are. */
    EQUIVARIANT,
    /** No claim is made. */
    NONE
  }

  /** Returns a different name for each of U's outputs, given the input columns' names. */
  List<String> outputs(List<String> columns);

  /**
   * Aggregates one node. It reads the {@code length} values from {@code signal[from]} on, without
   * changing them. It writes one value for each of the {@link #outputs}, from {@code features[at]}
   * on, and touches nothing else. The places that it writes to may hold anything beforehand.
   */
  void apply(double[] signal, int from, int length, double[] features, int at);

  /**
   * Returns the aggregation to use for a model with these columns, which must have the same spec.
   * Only the returned aggregation is applied. Every model shares this instance, so an aggregation
   * that depends on the columns' names returns a new instance.
   *
   * @throws org.covscatter.InvalidInputException if it can't aggregate these columns
   */
  default Aggregation bind(List<String> columns) {
    return this;
  }

  /**
   * Returns the aggregation to use for a model with these filters and this spectrum. It is called
   * on the result of {@link #bind}, and again whenever the model is loaded or its covariance is
   * replaced. An aggregation that uses the filters or the spectrum returns a new instance with the
   * same spec.
   *
   * <p>Such an aggregation changes with the covariance, so its model has no bound on how far the
   * features move when the covariance changes.
   */
  default Aggregation bindFilters(Backend.Filters filters) {
    return this;
  }

  /**
   * Does what {@link #bindFilters(Backend.Filters)} does, for an aggregation that also needs the
   * operator's eigenvalue for each of the filters' responses. The library calls this method.
   */
  default Aggregation bindFilters(Backend.Filters filters, double[] eigenvalues) {
    return bindFilters(filters);
  }

  /**
   * Offers a way to aggregate many nodes at once, which the library then prefers to {@link #apply}.
   * That pays if U is a matrix product, or if each call has an overhead.
   */
  default Optional<Batch> batched() {
    return Optional.empty();
  }

  /** An aggregation of many nodes at once. It is called from many threads. */
  @FunctionalInterface
  interface Batch {
    /**
     * Reads so many nodes of {@code length} values each from the start of {@code signals}, and
     * writes their outputs, one node after the other, to the start of {@code features}. Both arrays
     * may be longer, and are used again after the call.
     */
    void apply(double[] signals, int nodes, int length, double[] features);
  }

  /**
   * Declares the derivative of U, without which a model has no gradients. The default supplies the
   * derivative if {@link #keepsSignal} is true.
   */
  default Optional<Derivative> derivative() {
    return keepsSignal() ? Optional.of((signal, weights) -> weights) : Optional.empty();
  }

  /** The derivative of an aggregation, as its product with a vector. */
  @FunctionalInterface
  interface Derivative {
    /**
     * Returns the gradient of the dot product weights·U(signal) with respect to the signal, as N
     * values. It may change or return either array.
     */
    double[] gradient(double[] signal, double[] weights);
  }

  /**
   * Tells that {@link #apply} only copies the signal, so that the library can copy several nodes at
   * once.
   */
  default boolean keepsSignal() {
    return false;
  }

  /**
   * Claims a Lipschitz constant B<sub>U</sub> for signals with this many columns: ‖U(x) − U(y)‖ ≤
   * B<sub>U</sub>·‖x − y‖ for all signals x and y. An empty result makes no claim.
   */
  default OptionalDouble lipschitz(int columns) {
    return OptionalDouble.empty();
  }

  /** Claims how U behaves under a permutation of the columns. */
  default Symmetry symmetry() {
    return Symmetry.NONE;
  }
}
