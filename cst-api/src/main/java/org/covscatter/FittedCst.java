package org.covscatter;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.covscatter.internal.fit.FitNotes;
import org.covscatter.internal.fit.FitStatistics;
import org.covscatter.internal.fit.Fitter;
import org.covscatter.internal.fit.MomentsUpdate;
import org.covscatter.internal.fit.SampleMoments;
import org.covscatter.internal.fit.TreeSource;
import org.covscatter.internal.format.ModelReader;
import org.covscatter.internal.format.ModelWriter;
import org.covscatter.internal.gradient.TreeGradient;
import org.covscatter.internal.model.BranchedTree;
import org.covscatter.internal.model.Execution;
import org.covscatter.internal.model.FeatureBatch;
import org.covscatter.internal.model.FeatureLayout;
import org.covscatter.internal.model.FeatureSinks;
import org.covscatter.internal.model.FittedRange;
import org.covscatter.internal.model.FittedState;
import org.covscatter.internal.model.RowBlocks;
import org.covscatter.internal.model.StabilityBounds;
import org.covscatter.internal.settings.Backends;
import org.covscatter.internal.threads.Interruption;
import org.covscatter.internal.threads.Lazy;
import org.covscatter.spi.Backend;
import org.covscatter.spi.Plugins;

/**
 * A fitted transform Φ, which turns each row x into features Φ(x). Get one from {@link
 * Cst#fit(Matrix)} or {@link #load}. Immutable and safe to share between threads; there is nothing
 * to free.
 *
 * <p>A row's features don't depend on the other rows of its batch, beyond rounding.
 */
public final class FittedCst {

  private final FittedState state;
  private final Execution execution;
  private final Supplier<Fitter> fitter;
  private final FeatureLayout layout;
  private final List<String> featureNames;
  private final Supplier<Backend.TreeEvaluator> evaluator;
  private final Supplier<FittedRange> range;
  private final Supplier<TreeGradient> gradients;

  FittedCst(FittedState state, Execution execution, Supplier<Fitter> fitter) {
    this.state = state;
    this.execution = execution;
    this.fitter = fitter;
    layout = FeatureLayout.of(state);
    featureNames = layout.names();
    evaluator =
        new Lazy<>(
            () ->
                BranchedTree.compile(
                    state.bank(),
                    state.tree().paths(),
                    state.nonlinearity(),
                    state.columns().size()));
    range = new Lazy<>(() -> new FittedRange(state));
    gradients = new Lazy<>(() -> new TreeGradient(state, execution));
  }

  private FittedCst(FittedCst original, Execution execution) {
    this.execution = execution;
    state = original.state;
    fitter = original.fitter;
    layout = original.layout;
    featureNames = original.featureNames;
    evaluator = original.evaluator;
    range = original.range;
    gradients = original.gradients;
  }

  /**
   * Opens a model file, or the first transform in a {@link Predictor}'s file. Of the plugins that
   * made it, only the nonlinearity and the aggregation need to be installed.
   *
   * @throws InvalidInputException if the file is absent, damaged, or of a newer format
   */
  public static FittedCst load(Path file) throws IOException {
    Backend backend = Backends.standard();
    return loaded(ModelReader.readTransform(file, backend), backend);
  }

  /**
   * Reads a model file's bytes, as {@link #load(Path)} does, and leaves the stream open. The bytes
   * are held in memory while they are read.
   */
  public static FittedCst readFrom(InputStream in) throws IOException {
    Backend backend = Backends.standard();
    return loaded(ModelReader.readTransform(in, backend), backend);
  }

  /** The other plugins are looked up only if the covariance is estimated again. */
  static FittedCst loaded(FittedState state, Backend backend) {
    return new FittedCst(
        state,
        Execution.of(backend),
        () -> Cst.builder().settings(state.settings()).backend(backend).build().fitter());
  }

  /**
   * Writes the model file, replacing an earlier one atomically.
   *
   * @throws InvalidInputException if the nonlinearity's or aggregation's spec can't recreate it
   */
  public void save(Path file) throws IOException {
    ModelWriter.of(state).save(file);
  }

  /** Writes the bytes of {@link #save(Path)} to a stream, and leaves it open. */
  public void writeTo(OutputStream out) throws IOException {
    ModelWriter.of(state).writeTo(out);
  }

  /**
   * Returns the features of each row, in columns named by {@link #featureNames}. If both these rows
   * and the fitted ones have column names, columns are found by name, in any order and letter case,
   * and extra ones are ignored. Otherwise they are matched by position.
   *
   * @throws InvalidInputException for a missing column, or a value that isn't finite
   */
  public Matrix transform(Matrix rows) {
    return transform(rows, 0);
  }

  /**
   * Returns a lazy view that transforms each chunk when an iterator reaches it, and keeps no chunk.
   */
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
    Matrix input = state.columns().select(rows);
    RowBlocks features = new RowBlocks(input.rows(), layout.size());
    evaluate(input, rowsBefore, features);
    return new Matrix(features.complete(), featureNames);
  }

  /**
   * Writes what {@link #transform(Matrix)} returns to the start of an array, row after row. Using
   * one array for many calls saves allocating and clearing each result. After a failure, the
   * array's content is undefined.
   *
   * @throws InvalidInputException as that method does, or if the array is too short
   */
  public void transformInto(Matrix rows, double[] features) {
    evaluate(state.columns().select(rows), 0, new RowBlocks(rows.rows(), layout.size(), features));
  }

  /**
   * Transforms the rows that remain in one buffer, and writes their features to another. Both
   * buffers hold row after row, and the input has its columns in the fitted order. Neither buffer's
   * position changes. Direct buffers are read and written in place, so memory that another language
   * owns isn't copied.
   *
   * @throws InvalidInputException as {@link #transform(Matrix)} does, or if a buffer's size doesn't
   *     fit
   */
  public void transformInto(DoubleBuffer rows, DoubleBuffer features) {
    int size = state.columns().size();
    if (rows.remaining() % size != 0) {
      throw InvalidInputException.of(
          "%,d values are no whole rows of %,d columns", rows.remaining(), size);
    }
    DoubleBuffer input = rows.slice();
    RowBlocks.requireRoom(rows.remaining() / size, layout.size(), features);
    evaluate(
        rows.remaining() / size,
        (row, signal, at) -> state.standardizer().read(input, row, signal, at),
        sinks -> sinks.into(features.slice(), layout.size()));
  }

  private void evaluate(Matrix input, long rowsBefore, RowBlocks features) {
    evaluate(
        input.rows(),
        (row, signal, at) -> state.standardizer().read(input, rowsBefore, row, signal, at),
        sinks -> sinks.into(features));
  }

  private void evaluate(
      int rows, FeatureBatch.Signals signals, Function<FeatureSinks, Backend.Sink> newSink) {
    FeatureSinks sinks =
        new FeatureSinks(state.aggregation(), state.columns().size(), layout, rows);
    evaluator
        .get()
        .evaluate(
            new FeatureBatch(rows, signals, () -> newSink.apply(sinks), new Interruption()),
            execution.threads(),
            execution.precision());
    sinks.finish();
  }

  /**
   * Returns the rows as they enter the root of the tree. Each column is centred and scaled as in
   * the fit, unless standardising is switched off.
   */
  public Matrix standardize(Matrix rows) {
    Matrix input = state.columns().select(rows);
    RowBlocks signals = new RowBlocks(input.rows(), input.columns());
    for (int row = 0; row < input.rows(); row++) {
      state.standardizer().read(input, 0, row, signals.writableBlock(row), signals.offset(row));
    }
    return new Matrix(signals.complete(), hasColumnNames() ? columnNames() : null);
  }

  /**
   * Returns the indices of the rows that lie far outside the fitted data, as rows in other units
   * do.
   *
   * <p>Each cell is measured in fitted standard deviations from its column's mean. The limit is the
   * square root of {@link #fittedRows}, but at least 10 and at most 100. A row is outside if one
   * cell exceeds the limit, or if the cells' Euclidean norm exceeds the limit and their root mean
   * square exceeds 5. If the covariance was given, no row is outside.
   */
  public int[] rowsOutside(Matrix rows) {
    return range.get().outside(state.columns().select(rows));
  }

  /**
   * Applies the filter of one scale to one standardised signal, with no nonlinearity. For a signal
   * that is 1 in one column and 0 elsewhere, the result is the wavelet localised on that column.
   */
  public double[] filter(int scale, double[] signal) {
    if (signal.length != state.columns().size()) {
      throw InvalidInputException.of(
          "the signal has %d values, but the transform was fitted on %d columns",
          signal.length, state.columns().size());
    }
    return state.filters().forBackend().apply(scale, signal);
  }

  /**
   * Inverts {@link #filter}: returns the standardised signal that has these filter outputs, by the
   * dual frame. If no signal has them, it returns the signal whose outputs are closest.
   *
   * @param outputs a row for each scale, with that filter's output
   * @throws InvalidInputException if the lower frame bound is 0
   */
  public double[] synthesize(Matrix outputs) {
    return state.filters().synthesize(outputs);
  }

  /**
   * Returns the vector–Jacobian product. For each row x, and the matching row w of {@code weights},
   * that is the gradient of w·Φ(x) with respect to x. The result is in the input's own units, has
   * the columns of {@link #columnNames}, and is always computed in 64 bits.
   *
   * @throws InvalidInputException if the nonlinearity or the aggregation declares no derivative
   */
  public Matrix gradient(Matrix rows, Matrix weights) {
    if (weights.rows() != rows.rows() || weights.columns() != layout.size()) {
      throw InvalidInputException.of(
          "the gradient needs a weight for each of %d x %d features, but got %d x %d",
          rows.rows(), layout.size(), weights.rows(), weights.columns());
    }
    Matrix gradient = gradients.get().of(state.columns().select(rows), weights, execution);
    return hasColumnNames() ? gradient.withColumnNames(columnNames()) : gradient;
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
    return state.tree().paths();
  }

  /**
   * Returns each node's energy: the mean of its squared norm over the fitted rows. The map has each
   * kept node and each pruned child of a kept node, breadth first. It is empty if the energies were
   * not measured.
   */
  public Map<TreePath, Double> energies() {
    return state.tree().energies();
  }

  /** Returns the settings that it was fitted with. */
  public Settings settings() {
    return state.settings();
  }

  /** Returns the number of rows behind the covariance, or 0 if the covariance was given. */
  public long fittedRows() {
    return state.rows();
  }

  /**
   * Returns the total weight of the fitted rows. It is less than {@link #fittedRows} after an
   * {@link #update(Iterable, double) update} with a forgetting factor below 1.
   */
  public double fittedWeight() {
    return state.origins().weight();
  }

  /** Returns the input columns' names: {@code c0}, {@code c1}, … if they had none. */
  public List<String> columnNames() {
    return state.columns().names();
  }

  /** Tells whether the fitted rows had column names. */
  public boolean hasColumnNames() {
    return state.columns().named();
  }

  /** Returns each input column's mean at fit time, whether or not this transform standardises. */
  public double[] columnMeans() {
    return state.standardizer().means();
  }

  /** Returns each input column's standard deviation at fit time, or 1 if it was constant. */
  public double[] columnDeviations() {
    return range.get().deviations();
  }

  /**
   * Returns the eigenvalues and eigenvectors of the estimated covariance, which is that of the rows
   * after {@link #standardize}.
   */
  public Spectrum spectrum() {
    return state.filters().spectrum();
  }

  /**
   * Returns the weights of the graph that stands in for the covariance, if one does. That is a
   * given graph, or the one that an estimator such as {@code neighbours} found. They are recovered
   * from the {@link #spectrum}, so a weight below a billionth of the largest comes back as 0.
   */
  public Optional<Matrix> graph() {
    return state.graph(execution);
  }

  /** Returns what a user should know before training a model on the fitted rows' features. */
  public List<Note> notes() {
    return FitNotes.onFittedRows(state);
  }

  /** Returns γ, the top of the range of the operator's eigenvalues. */
  public double gamma() {
    return state.filters().gamma();
  }

  /**
   * Returns the operator's eigenvalues, as many as there are input columns, in order of falling
   * variance.
   */
  public double[] eigenvalues() {
    return state.filters().eigenvalues();
  }

  /**
   * Returns the filters' responses, with a row for each scale and a column for each of the {@link
   * #eigenvalues}.
   */
  public Matrix responses() {
    return state.filters().responses();
  }

  /**
   * Returns the filters' kernels as curves to plot. Row 0 is a rising grid of points from 0 to
   * {@link #gamma}, and row 1 + j has the responses of filter j at those points.
   */
  public Matrix responseCurves() {
    return state.filters().curves();
  }

  /**
   * Returns the frame bounds on the fitted spectrum. This is cheaper than {@link #certificates},
   * which may have to search for the kernels' Lipschitz constants.
   */
  public FrameBounds frameBounds() {
    return state.filters().frameBounds();
  }

  /**
   * Returns the frame bounds of each layer below the root. They are those of the whole bank, unless
   * a rule on paths, such as {@code descending} pruning, leaves nodes out. Each layer then has the
   * bounds of the filters that it uses.
   */
  public List<FrameBounds> layerFrameBounds() {
    return StabilityBounds.layerBounds(state);
  }

  /**
   * Returns the frame bounds, the kernels' Lipschitz constants, and the bound on how far the
   * features move when a row changes.
   */
  public Certificates certificates() {
    return StabilityBounds.certify(state);
  }

  /**
   * Measures how far another transform's filters are from these, and bounds the features' change.
   *
   * @throws InvalidInputException unless both have the same columns and number of scales
   */
  public Comparison compare(FittedCst other) {
    return StabilityBounds.compare(state, other.state, execution);
  }

  /**
   * Returns this transform with its covariance estimated again from other rows. The standardiser
   * and the tree stay, so both transforms have the same features in the same units. For a loaded
   * model, all the plugins that made it must be installed.
   */
  public FittedCst withCovarianceOf(Matrix rows) {
    if (state.origins().graph()) {
      throw new InvalidInputException(
          "this transform's filters come from a given graph, so it has no covariance to estimate again");
    }
    Fitter again = fitter.get().continuing(state, execution);
    FitStatistics statistics =
        again
            .settings()
            .source()
            .statistics(SampleMoments.inUnitsOf(state, rows, execution), again.notes());
    return new FittedCst(again.fit(statistics, TreeSource.keptFrom(state)), execution, fitter);
  }

  /**
   * Returns this transform with its kernels applied to another spectrum of the same columns, in
   * standardised units. Unlike {@link #withCovarianceOf}, it doesn't design the kernels again, so
   * an adaptive family keeps its knots. For a loaded model, all the plugins that made it must be
   * installed.
   */
  public FittedCst withSpectrum(Spectrum spectrum) {
    if (spectrum.dimension() != state.columns().size()) {
      throw InvalidInputException.of(
          "the transform has %d columns, but the spectrum has %d",
          state.columns().size(), spectrum.dimension());
    }
    return new FittedCst(
        fitter.get().continuing(state, execution).withSpectrum(state, spectrum), execution, fitter);
  }

  /**
   * Returns this transform as if it had been fitted on these rows too. See {@link #update(Iterable,
   * double)}.
   */
  public FittedCst update(Matrix rows) {
    return update(List.of(rows), 1);
  }

  /**
   * Returns this transform with more rows added to its fit; the earlier rows are not needed. The
   * standardiser, the covariance and the filters are updated. The tree stays the same, but loses
   * its {@link #energies}. The chunks are iterated once. For a loaded model, all the plugins that
   * made it must be installed.
   *
   * @param forgetting the factor, from 0 to 1, by which each earlier row's weight is multiplied.
   *     With 1, the result is a fit on all the rows
   * @throws InvalidInputException unless this transform holds the sample covariance of its own
   *     rows. It doesn't if it has another estimator, a graph, or a covariance that was given or
   *     replaced
   */
  public FittedCst update(Iterable<Matrix> chunks, double forgetting) {
    MomentsUpdate.requirePossible(state, forgetting);
    Fitter again = fitter.get().continuing(state, execution);
    return new FittedCst(
        again.fit(
            FitStatistics.updated(state, chunks, forgetting, again.settings(), execution),
            TreeSource.keptFrom(state)),
        execution,
        fitter);
  }

  /**
   * Returns a copy that sends the warnings of {@link #update(Matrix)} and {@link #withCovarianceOf}
   * to this consumer instead of the log.
   */
  public FittedCst onWarning(Consumer<String> warnings) {
    return new FittedCst(
        state,
        execution,
        () -> fitter.get().withWarnings(warning -> warnings.accept(warning.toString())));
  }

  /** Returns this transform, using at most so many cores in one call. */
  public FittedCst withThreads(int threads) {
    return new FittedCst(this, execution.withThreads(threads));
  }

  /**
   * Returns this transform, computed by the named backend. That choice is not saved with it.
   *
   * @throws InvalidInputException if no such backend is installed
   */
  public FittedCst withBackend(String spec) {
    Backend backend = Plugins.resolve(Backend.class, spec);
    return new FittedCst(state.withBackend(backend), execution.withBackend(backend), fitter);
  }

  /** Returns this transform with the given arithmetic, which is not saved with it. */
  public FittedCst withPrecision(Precision precision) {
    return new FittedCst(this, execution.withPrecision(precision));
  }

  @Override
  public String toString() {
    return "FittedCst[" + state.columns().size() + " -> " + layout.size() + ", " + settings() + "]";
  }

  Execution execution() {
    return execution;
  }

  FittedState state() {
    return state;
  }
}
