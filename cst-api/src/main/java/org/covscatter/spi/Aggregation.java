package org.covscatter.spi;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The function U, which turns each node's signal of N values into that node's features. */
public interface Aggregation extends Plugin {
  /** How U behaves when the N columns are permuted. */
  enum Symmetry {
    /** Its outputs don't change. */
    INVARIANT,
    /** It has one output a column, and they are permuted in the same way. */
    EQUIVARIANT,
    /** No claim is made. */
    NONE
  }

  /** Returns a different name for each of U's outputs, given the input columns' names. */
  List<String> outputs(List<String> columns);

  /**
   * Reads the {@code length} values from {@code signal[from]} on, without changing them, and writes
   * one value for each output from {@code features[at]} on, touching nothing else. Those places may
   * hold anything before.
   */
  void apply(double[] signal, int from, int length, double[] features, int at);

  /**
   * Returns this aggregation for one model's columns, with the same spec. One that depends on their
   * names returns a new instance here, since this one is shared by every model. Only the result is
   * applied.
   *
   * @throws org.covscatter.InvalidInputException if it can't aggregate these columns
   */
  default Aggregation bind(List<String> columns) {
    return this;
  }

  /**
   * Returns this aggregation, already bound to the columns, for one model's filters and spectrum.
   * One that uses them returns a new instance with the same spec, as in {@link #bind}. It is called
   * again when a model is loaded or its covariance replaced. Such a U moves with the covariance, so
   * it has no bound for a change of that.
   */
  default Aggregation bindFilters(Backend.Filters filters) {
    return this;
  }

  /**
   * Declares U's derivative, without which a model has no gradients. One that {@link #keepsSignal}
   * has it already.
   */
  default Optional<Derivative> derivative() {
    return keepsSignal() ? Optional.of((signal, weights) -> weights) : Optional.empty();
  }

  /** The derivative of an aggregation, as its product with a vector. */
  @FunctionalInterface
  interface Derivative {
    /**
     * Returns the gradient of weights·U at the signal: N values. It may change or return either
     * array.
     */
    double[] gradient(double[] signal, double[] weights);
  }

  /** Tells that {@link #apply} only copies the signal, so that several can be copied in one go. */
  default boolean keepsSignal() {
    return false;
  }

  /** Claims a constant B<sub>U</sub> with ‖U(x) − U(y)‖ ≤ B<sub>U</sub>·‖x − y‖ for N columns. */
  default OptionalDouble lipschitz(int columns) {
    return OptionalDouble.empty();
  }

  /** Claims how U behaves under a permutation of the columns. */
  default Symmetry symmetry() {
    return Symmetry.NONE;
  }
}
