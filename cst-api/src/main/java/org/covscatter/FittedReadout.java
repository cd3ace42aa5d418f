package org.covscatter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.model.Execution;
import org.covscatter.internal.model.RowBlocks;
import org.covscatter.internal.settings.Backends;
import org.jspecify.annotations.Nullable;

/**
 * A fitted map from a row's features f to one or more predictions, in a form that a model file can
 * hold. {@code Ridge} and {@code KernelRidge} in {@code cst-baselines} fit one, and {@link #linear}
 * and {@link #rbf} make one from known weights. Immutable.
 *
 * <p>A linear readout gives W·f + b, for the weights W and the intercepts b. A radial basis
 * function (RBF) readout gives W·k + b, where kᵢ = exp(−‖f − lᵢ‖²/ℓ²). Each landmark lᵢ is a stored
 * row of features, and ℓ is the kernel's length. Either form may come {@link #after} a log scaling
 * of the features.
 */
public final class FittedReadout {
  private static final int FEW_OUTPUTS = 8;
  private static final int SLICE_ROWS = 512;

  private final Matrix weights;
  private final double[] intercepts;
  private final @Nullable Matrix landmarks;
  private final double squaredLength;
  private final @Nullable LogScaling logScaling;

  private FittedReadout(
      Matrix weights,
      double[] intercepts,
      @Nullable Matrix landmarks,
      double squaredLength,
      @Nullable LogScaling logScaling) {
    if (intercepts.length == 0 || weights.rows() != intercepts.length) {
      throw InvalidInputException.of(
          "got %d intercepts for %d rows of weights", intercepts.length, weights.rows());
    } else if (!Arrays.stream(intercepts).allMatch(Double::isFinite)
        || !Matrices.isFinite(weights)) {
      throw new InvalidInputException("a readout's weights and intercept must be finite");
    }
    this.weights = weights;
    this.intercepts = intercepts.clone();
    this.landmarks = landmarks;
    this.squaredLength = squaredLength;
    this.logScaling = logScaling;
  }

  /** Returns the linear readout W·f + b, whose weights have a row for each output. */
  public static FittedReadout linear(Matrix weights, double[] intercepts) {
    return new FittedReadout(weights, intercepts, null, 0, null);
  }

  /**
   * Returns the RBF readout W·k + b, whose weights have a row for each output and a column for each
   * landmark.
   */
  public static FittedReadout rbf(
      Matrix landmarks, double squaredLength, Matrix weights, double[] intercepts) {
    if (weights.columns() != landmarks.rows()) {
      throw InvalidInputException.of(
          "got %d weights for %d landmarks", weights.columns(), landmarks.rows());
    } else if (!(squaredLength > 0
        && Double.isFinite(squaredLength)
        && Matrices.isFinite(landmarks))) {
      throw new InvalidInputException(
          "a kernel's landmarks must be finite, and its length above 0");
    }
    return new FittedReadout(weights, intercepts, landmarks, squaredLength, null);
  }

  /**
   * Returns a readout that applies the scaling first and then this readout, and so takes unscaled
   * features.
   */
  public FittedReadout after(LogScaling scaling) {
    if (logScaling != null || scaling.parameters().columns() != inputs()) {
      throw InvalidInputException.of(
          "a readout takes one log scaling, of its %d features", inputs());
    }
    return new FittedReadout(weights, intercepts, landmarks, squaredLength, scaling);
  }

  /**
   * Returns the scaling that is applied to the features first, if any. The weights and the
   * landmarks are in the scaled units.
   */
  public Optional<LogScaling> logScaling() {
    return Optional.ofNullable(logScaling);
  }

  /** Returns the weights W, with a row for each output. */
  public Matrix weights() {
    return weights;
  }

  /** Returns the intercepts b, one for each output. */
  public double[] intercepts() {
    return intercepts.clone();
  }

  /** Returns an RBF readout's landmarks. They are the features of the rows that trained it. */
  public Optional<Matrix> landmarks() {
    return Optional.ofNullable(landmarks);
  }

  /** Returns the square of the RBF kernel's length, ℓ², or 0 for a linear readout. */
  public double squaredLength() {
    return squaredLength;
  }

  /** Returns the outputs for each row of features, computed on one core. */
  public Matrix predict(Matrix features) {
    return predict(features, Execution.of(Backends.standard()).withThreads(1));
  }

  Matrix predict(Matrix features, Execution execution) {
    if (features.columns() != inputs()) {
      throw InvalidInputException.of(
          "the readout takes %d features, but got %d", inputs(), features.columns());
    }
    Matrix scaled = logScaling == null ? features : logScaling.apply(features);
    Matrix terms = landmarks == null ? scaled : kernel(scaled, landmarks, execution);
    double[][] rows = weights.toArray();
    // For a few outputs, copying the terms for a matrix product would cost more than it saves.
    Matrix sums =
        rows.length > FEW_OUTPUTS
            ? execution.rowProducts(terms, weights)
            : dots(terms.cells(), rows);
    return Matrices.minus(sums, Vectors.times(-1, intercepts));
  }

  private static Matrix dots(RowBlocks terms, double[][] rows) {
    return Matrices.of(
        terms.rows(),
        rows.length,
        row ->
            Vectors.of(
                rows.length,
                output ->
                    Vectors.dot(
                        terms.block(row), terms.offset(row), rows[output], 0, terms.columns())));
  }

  /**
   * Returns, for each row, the gradient by its features of the output that {@code output} names for
   * it.
   */
  Matrix gradient(Matrix features, IntUnaryOperator output, Execution execution) {
    return logScaling == null
        ? scaledGradient(features, output, execution)
        : logScaling.pullBack(
            features, scaledGradient(logScaling.apply(features), output, execution));
  }

  private Matrix scaledGradient(Matrix features, IntUnaryOperator output, Execution execution) {
    double[][] rows = weights.toArray();
    if (landmarks == null) {
      return Matrices.of(features.rows(), inputs(), row -> rows[output.applyAsInt(row)]);
    }
    // Each landmark l pulls the features f by w·k·2(l − f)/ℓ².
    Matrix kernel = kernel(features, landmarks, execution);
    Matrix factors =
        Matrices.of(
            kernel.rows(),
            kernel.columns(),
            row -> {
              double[] ofOutput = rows[output.applyAsInt(row)];
              double[] values = kernel.row(row);
              Arrays.setAll(values, i -> 2 / squaredLength * ofOutput[i] * values[i]);
              return values;
            });
    Matrix toward = execution.rowProducts(factors, Matrices.transpose(landmarks));
    return Matrices.of(
        features.rows(),
        inputs(),
        row ->
            Vectors.plus(
                toward.row(row),
                -Vectors.sum(factors.row(row), 0, factors.columns()),
                features.row(row)));
  }

  /**
   * Returns, for each pair of outputs, the most that their difference moves when the features move
   * by 1. The diagonal has that for each output itself.
   */
  double[][] slopes(Execution execution) {
    double[] stretches = logScaling == null ? Vectors.of(inputs(), i -> 1) : logScaling.slopes();
    double[][] rows = weights.toArray();
    // Each output's weights, and their image under the matrix that gives their squared slope.
    double[][] images =
        landmarks == null
            ? Matrices.of(
                rows.length,
                output -> Vectors.products(rows[output], Vectors.products(stretches, stretches)))
            : kernelImages(landmarks, execution);
    double factor =
        landmarks == null
            ? 1
            : Math.sqrt(2 / squaredLength) * Arrays.stream(stretches).max().orElseThrow();
    return Matrices.of(
        rows.length,
        one ->
            Vectors.of(
                rows.length,
                other -> {
                  double less = one == other ? 0 : -1;
                  double[] difference = Vectors.plus(rows[one], less, rows[other]);
                  double square =
                      Vectors.dot(difference, Vectors.plus(images[one], less, images[other]));
                  // A kernel's large weights cancel, so what rounding may have taken is put back.
                  return factor
                      * Math.sqrt(
                          Math.max(0, square)
                              + (landmarks == null
                                  ? 0
                                  : 4 * Math.ulp(1.0) * Vectors.dot(difference, difference)));
                }));
  }

  /**
   * Returns W·G, where G is the kernel between the landmarks, of which only a slice is held at a
   * time.
   */
  private double[][] kernelImages(Matrix points, Execution execution) {
    List<Matrix> parts = new ArrayList<>();
    for (int first = 0; first < points.rows(); first += SLICE_ROWS) {
      Matrix slice =
          points.selectRows(
              IntStream.range(first, Math.min(points.rows(), first + SLICE_ROWS)).toArray());
      parts.add(execution.rowProducts(kernel(slice, points, execution), weights));
    }
    return Matrices.transpose(Matrix.stack(parts)).toArray();
  }

  /**
   * Returns the readout whose predictions under a link are these times a factor for each output.
   */
  FittedReadout times(double[] factors, Predictor.Link link) {
    boolean log = link == Predictor.Link.LOG;
    return new FittedReadout(
        log
            ? weights
            : Matrices.of(
                factors.length,
                weights.columns(),
                output -> Vectors.times(factors[output], weights.row(output))),
        Vectors.of(
            factors.length,
            output ->
                log
                    ? intercepts[output] + Math.log(factors[output])
                    : intercepts[output] * factors[output]),
        landmarks,
        squaredLength,
        logScaling);
  }

  int inputs() {
    return landmarks == null ? weights.columns() : landmarks.columns();
  }

  private Matrix kernel(Matrix features, Matrix stored, Execution execution) {
    // Measured from a landmark, so that columns far from 0 lose no digits in the products.
    double[] origin = stored.row(0);
    Matrix near = Matrices.minus(features, origin);
    Matrix points = Matrices.minus(stored, origin);
    Matrix products = execution.rowProducts(near, points);
    double[] rowNorms = Matrices.squaredNorms(near);
    double[] other = Matrices.squaredNorms(points);
    return Matrices.of(
        rowNorms.length,
        other.length,
        row -> Vectors.gaussian(products.row(row), rowNorms[row], other, squaredLength));
  }
}
