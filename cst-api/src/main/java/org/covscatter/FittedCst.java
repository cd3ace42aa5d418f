package org.covscatter;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.covscatter.spi.Backend;

/**
 * A fitted transform Φ. Immutable and safe to share between threads; there is nothing to free.
 *
 * <p>A row's features don't depend on the other rows of its batch, beyond rounding.
 */
public final class FittedCst {
  private final Model model;
  private final Engine engine;
  private final Supplier<Fitter> fitter;
  private final FeatureLayout layout;
  private final List<String> featureNames;
  private final Supplier<Backend.TreeEvaluator> evaluator;

  FittedCst(Model model, Engine engine, Supplier<Fitter> fitter) {
    this.model = model;
    this.engine = engine;
    this.fitter = fitter;
    layout = FeatureLayout.of(model);
    featureNames = layout.names();
    evaluator = new Lazy<>(() -> model.bank().compile(model.tree().paths(), model.nonlinearity()));
  }

  private FittedCst(FittedCst original, Engine engine) {
    this.engine = engine;
    model = original.model;
    fitter = original.fitter;
    layout = original.layout;
    featureNames = original.featureNames;
    evaluator = original.evaluator;
  }

  /**
   * Opens a model file, or the first transform in a {@link Predictor}'s file. Of the plugins that
   * made it, only the nonlinearity and the aggregation need to be installed.
   *
   * @throws InvalidInputException if the file is absent, damaged, or of a newer format
   */
  public static FittedCst load(Path file) throws IOException {
    return ModelReader.readTransform(file);
  }

  /**
   * Writes the model file, replacing an earlier one atomically.
   *
   * @throws InvalidInputException if the nonlinearity's or aggregation's spec can't recreate it
   */
  public void save(Path file) throws IOException {
    ModelWriter.write(file, this);
  }

  /**
   * Returns the features of each row, under {@link #featureNames}. If both these rows and the
   * fitted ones have column names, columns are found by name, in any order and letter case, and
   * extra ones are ignored. Otherwise they are matched by position.
   *
   * @throws InvalidInputException for a missing column, or a value that isn't finite
   */
  public Matrix transform(Matrix rows) {
    return transform(rows, 0);
  }

  /** Returns a view that transforms each chunk when it is reached, and keeps none. */
  public Iterable<Matrix> transform(Iterable<Matrix> chunks) {
    return () ->
        new Iterator<>() {
          private final Iterator<Matrix> source = chunks.iterator();
          private long rowsBefore;

          @Override
          public boolean hasNext() {
            return source.hasNext();
          }

          @Override
          public Matrix next() {
            Matrix features = transform(source.next(), rowsBefore);
            rowsBefore += features.rows();
            return features;
          }
        };
  }

  private Matrix transform(Matrix rows, long rowsBefore) {
    Matrix input = model.columns().select(rows);
    RowBlocks features = new RowBlocks(input.rows(), layout.size());
    FeatureBatch batch =
        new FeatureBatch(model, input, rowsBefore, features, layout.outputs().size());
    evaluator.get().evaluate(batch, engine.threads(), engine.precision());
    return new Matrix(features.complete(), featureNames);
  }

  /** Returns the root signals of the rows: (x − mean)/divisor, or x if not standardising. */
  public Matrix standardize(Matrix rows) {
    Matrix input = model.columns().select(rows);
    RowBlocks signals = new RowBlocks(input.rows(), input.columns());
    for (int row = 0; row < input.rows(); row++) {
      model.standardizer().read(input, 0, row, signals.writableBlock(row), signals.offset(row));
    }
    return new Matrix(signals.complete(), hasColumnNames() ? columnNames() : null);
  }

  /**
   * Returns Hⱼx for one standardised signal, with no nonlinearity. For a signal that is 1 in one
   * column and 0 elsewhere, that is the wavelet localised on the column.
   */
  public double[] filter(int scale, double[] signal) {
    if (signal.length != model.columns().size()) {
      throw InvalidInputException.of(
          "the signal has %d values, but the transform was fitted on %d columns",
          signal.length, model.columns().size());
    }
    return model.filters().apply(scale, signal);
  }

  /** Returns each feature's name: its path, a dot, and the input column or the aggregate. */
  public List<String> featureNames() {
    return featureNames;
  }

  /** Returns each feature's path and input column, in the order of the result's columns. */
  public List<Feature> features() {
    return layout.features();
  }

  /** Returns the kept nodes, breadth first, children by ascending scale. */
  public List<TreePath> paths() {
    return model.tree().paths();
  }

  /**
   * Returns the mean of ‖node‖² over the fitted rows, breadth first, for each kept node and each
   * pruned child of one. It is empty if they were not measured.
   */
  public Map<TreePath, Double> energies() {
    return model.tree().energies();
  }

  /** Returns the settings that it was fitted with. */
  public Settings settings() {
    return model.settings();
  }

  /** Returns the number of rows behind the covariance, or 0 if the covariance was given. */
  public long fittedRows() {
    return model.rows();
  }

  /** Returns the input columns' names: {@code c0}, {@code c1}, … if they had none. */
  public List<String> columnNames() {
    return model.columns().names();
  }

  /** Tells whether the fitted rows had column names. */
  public boolean hasColumnNames() {
    return model.columns().named();
  }

  /** Returns each input column's mean at fit time, standardising or not. */
  public double[] columnMeans() {
    return model.standardizer().means();
  }

  /** Returns the estimated covariance of the root signals, in its eigenbasis. */
  public Spectrum spectrum() {
    return model.filters().spectrum();
  }

  /** Returns γ, the top of the range of the operator's eigenvalues. */
  public double gamma() {
    return model.filters().gamma();
  }

  /** Returns the operator's N eigenvalues λ, by falling variance. */
  public double[] eigenvalues() {
    return model.filters().eigenvalues();
  }

  /** Returns hⱼ(λᵢ): a row for each of the J scales, a column for each of the N eigenvalues. */
  public Matrix responses() {
    return model.filters().responses();
  }

  /**
   * Returns the kernels for plotting: row 0 is a rising grid on [0, γ], and row 1 + j is hⱼ on it.
   */
  public Matrix responseCurves() {
    return model.filters().curves();
  }

  /** Returns the frame bounds alone, which unlike {@link #certificates} need no search. */
  public FrameBounds frameBounds() {
    return model.filters().frameBounds();
  }

  /** Returns the frame bounds, the kernels' Lipschitz constants and the signal bound. */
  public Certificates certificates() {
    return Bounds.certify(model);
  }

  /**
   * Measures how far another transform's filters are from these, and bounds the features' change.
   *
   * @throws InvalidInputException unless both have the same columns and number of scales
   */
  public Comparison compare(FittedCst other) {
    return Bounds.compare(model, other.model, engine);
  }

  /**
   * Returns this transform with its covariance estimated again from other rows. The standardiser
   * and the tree stay, so the two have the same features in the same units. A loaded model needs
   * all its plugins for this.
   */
  public FittedCst withCovarianceOf(Matrix rows) {
    return fitter.get().on(engine).reestimate(model, rows);
  }

  /** Returns this transform, using at most so many cores in one call. */
  public FittedCst withThreads(int threads) {
    return new FittedCst(this, engine.withThreads(threads));
  }

  /** Returns this transform with the given arithmetic, which is not saved with it. */
  public FittedCst withPrecision(Precision precision) {
    return new FittedCst(this, engine.withPrecision(precision));
  }

  @Override
  public String toString() {
    return "FittedCst[" + model.columns().size() + " -> " + layout.size() + ", " + settings() + "]";
  }

  Model model() {
    return model;
  }
}
