package org.covscatter;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.covscatter.internal.fit.FitNotes;
import org.covscatter.internal.fit.FitStatistics;
import org.covscatter.internal.fit.Fitter;
import org.covscatter.internal.fit.GivenGraph;
import org.covscatter.internal.fit.LocalChunks;
import org.covscatter.internal.fit.ResolvedSettings;
import org.covscatter.internal.fit.SampleMoments;
import org.covscatter.internal.fit.SpectrumSource;
import org.covscatter.internal.fit.TreeSource;
import org.covscatter.internal.model.Execution;
import org.covscatter.internal.model.FittedState;
import org.covscatter.internal.sampling.CrossFitParts;
import org.covscatter.internal.sampling.RowLinks;
import org.covscatter.internal.sampling.RowSampler;
import org.covscatter.internal.settings.Backends;
import org.covscatter.internal.settings.Setting;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;
import org.covscatter.spi.ChunkedData;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.PruningPolicy;
import org.covscatter.spi.WaveletFamily;

/**
 * A covariance scattering transform, configured but not yet fitted. Get one from {@link #builder}.
 * Immutable and safe to share between threads.
 *
 * <pre>{@code
 * FittedCst cst = Cst.builder().wavelets("hann").scales(4).layers(2).build().fit(Matrix.of(rows));
 * Matrix features = cst.transform(Matrix.of(newRows));
 * }</pre>
 *
 * <p>Fitting needs two or more rows of finite values, and a column that isn't constant. It throws
 * {@link InvalidInputException} otherwise, and for a tree of over 200,000 nodes.
 */
public final class Cst {
  private final Fitter fitter;

  private Cst(Fitter fitter) {
    this.fitter = fitter;
  }

  /**
   * Returns a builder with the defaults: {@code hann} wavelets, 4 scales, 2 layers, the operator
   * {@code inverted}, the nonlinearity {@code abs}, the aggregation {@code identity}, no pruning
   * and the estimator {@code sample}. Columns are standardised, and all cores are used.
   */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the settings, with every plugin's defaults written out. */
  public Settings settings() {
    return fitter.settings().settings();
  }

  /** Fits the standardiser, the covariance, the filters and the tree to the rows. */
  public FittedCst fit(Matrix rows) {
    return fit(List.of(rows));
  }

  /**
   * Fits to rows that come in chunks, in memory that doesn't grow with the number of rows. The
   * chunks are iterated once for the means and the covariance. They may be iterated again for the
   * estimator, for the nodes' energies and for each pruned layer, and must give the same rows each
   * time.
   */
  public FittedCst fit(Iterable<Matrix> chunks) {
    return fit(new LocalChunks(chunks));
  }

  /** Fits to rows that live elsewhere, such as on a cluster. */
  public FittedCst fit(ChunkedData data) {
    FittedCst fitted = fit(data, fitter.settings().source());
    fitted.notes().forEach(fitter.notes());
    return fitted;
  }

  private FittedCst fit(ChunkedData data, SpectrumSource source) {
    SampleMoments sample = SampleMoments.of(data, fitter.settings(), fitter.execution());
    return wrap(fitter.fit(source.statistics(sample, fitter.notes()), TreeSource.grownOn(sample)));
  }

  /**
   * Fits the standardiser and the tree to the rows, but uses the given spectrum in place of their
   * covariance. The spectrum must be in standardised units. This lets many transforms share one
   * {@link FittedCst#spectrum}.
   */
  public FittedCst fit(Matrix rows, Spectrum spectrum) {
    return fit(
        new LocalChunks(List.of(rows)),
        new SpectrumSource.FromCaller(spectrum, fitter.settings().source()));
  }

  /**
   * Fits to the rows, and gives them the features that they would have as new rows. Train a model
   * on these features if the aggregation pools each node, as {@code summary} does, and there are
   * fewer than about ten rows for each column. A row that helped to estimate the covariance has too
   * little energy in its weakest directions, and a model that learns from such rows can fail on all
   * others.
   *
   * <p>The rows are dealt at random, with a fixed seed, into the given number of parts; copies of a
   * row stay together. Each part's features come from the covariance of the other parts. The
   * standardiser, the tree and the kernels are those of all the rows.
   *
   * @param parts 2 or more, such as 10; 0 gives the features of a plain fit
   */
  public CrossFit crossFit(Matrix rows, int parts) {
    return crossFit(rows, parts, Collections.nCopies(rows.rows(), ""));
  }

  /**
   * Cross-fits as {@link #crossFit(Matrix, int)} does, but keeps each group in one part. For rows
   * in time order, name as many consecutive blocks as there are parts.
   *
   * @param groups each row's group, such as its subject, or "" if it has none
   */
  public CrossFit crossFit(Matrix rows, int parts, List<String> groups) {
    if (groups.size() != rows.rows()) {
      throw InvalidInputException.of("got %,d groups for %,d rows", groups.size(), rows.rows());
    } else if (CrossFitParts.requireCount(parts) == 0 || fitter.settings().source().hasGraph()) {
      FittedCst plain = fit(rows);
      return new CrossFit(plain, plain.transform(rows));
    }
    SpectrumSource source = fitter.settings().source();
    FittedCst fitted = fit(new LocalChunks(List.of(rows)), source);
    RowSampler sampler =
        new RowSampler(
            new int[rows.rows()], RowLinks.firstLinked(rows.rows(), List.of(groups::get)));
    CrossFitParts dealt = CrossFitParts.of(rows, parts, sampler, Optional.empty(), 0);
    Matrix features =
        dealt.map(
            rows,
            (part, inPart) -> {
              SampleMoments outside =
                  SampleMoments.inUnitsOf(
                      fitted.state(), dealt.rowsOutside(part), fitter.execution());
              return fitted
                  .withSpectrum(source.statistics(outside, fitter.notes()).spectrum())
                  .transform(inPart);
            });
    return new CrossFit(fitted, features.withColumnNames(fitted.featureNames()));
  }

  /**
   * Fits the filters and the tree, but takes the standardiser and the covariance, or the graph,
   * from a transform that was fitted to the same rows. Many transforms then cost one decomposition.
   * The rows are read only to prune, or to measure energies.
   *
   * @throws InvalidInputException if the two differ in their estimator or in standardising
   */
  public FittedCst fitLike(FittedCst fitted, Matrix rows) {
    FittedState model = fitted.state();
    return wrap(
        fitter.fit(
            FitStatistics.sharedWith(model, fitter.settings()),
            TreeSource.grownOn(rows, model.columns())));
  }

  /** Fits as {@link #fitCovariance(Matrix, double[])} does, with all means 0. */
  public FittedCst fitCovariance(Matrix covariance) {
    return fitCovariance(covariance, new double[covariance.columns()]);
  }

  /**
   * Fits as if to rows with this covariance and these means. Standardising divides by the square
   * roots of the covariance's diagonal. A pruning policy or an estimator that reads the rows can't
   * be used.
   *
   * @param covariance N × N, symmetric and positive semi-definite; its column names are kept
   */
  public FittedCst fitCovariance(Matrix covariance, double[] means) {
    return wrap(
        fitter.fit(
            FitStatistics.ofCovariance(
                covariance, means.clone(), fitter.settings(), fitter.execution()),
            TreeSource.withoutRows()));
  }

  private FittedCst wrap(FittedState state) {
    return new FittedCst(state, fitter.execution(), () -> fitter);
  }

  Fitter fitter() {
    return fitter;
  }

  /**
   * Collects a transform's settings. Each plugin is given as an instance, or as a spec: its name
   * and any parameters, such as {@code hann:overlap=4}.
   */
  public static final class Builder {
    private final Map<Setting, Object> given = new EnumMap<>(Setting.class);
    private Supplier<Backend> backend = Backends::standard;
    private boolean measureEnergies = true;
    private int threads = Integer.MAX_VALUE;
    private Precision precision = Precision.FLOAT64;
    private FitNotes notes = new FitNotes(Builder::log, advice -> {});
    private Optional<GivenGraph> graph = Optional.empty();

    private Builder() {}

    /** Takes all of the given settings. */
    public Builder settings(Settings settings) {
      for (Setting setting : Setting.values()) {
        set(setting, setting.of(settings));
      }
      return this;
    }

    /** Sets the wavelet family, such as {@code hann:overlap=4}. */
    public Builder wavelets(String spec) {
      return set(Setting.WAVELETS, spec);
    }

    /** Sets the wavelet family. */
    public Builder wavelets(WaveletFamily plugin) {
      return set(Setting.WAVELETS, plugin);
    }

    /** Sets the number of filters J, from 2 to 32. The filter of scale 0 counts as one of them. */
    public Builder scales(int scales) {
      return set(Setting.SCALES, scales);
    }

    /** Sets L, the number of layers with the input included: from 1 to 64. */
    public Builder layers(int layers) {
      return set(Setting.LAYERS, layers);
    }

    /** Sets the covariance operator, such as {@code normalized}. */
    public Builder operator(String spec) {
      return set(Setting.OPERATOR, spec);
    }

    /** Sets the covariance operator. */
    public Builder operator(CovarianceOperator plugin) {
      return set(Setting.OPERATOR, plugin);
    }

    /** Sets the nonlinearity that follows each filter, such as {@code relu}. */
    public Builder nonlinearity(String spec) {
      return set(Setting.NONLINEARITY, spec);
    }

    /** Sets the nonlinearity that follows each filter. */
    public Builder nonlinearity(Nonlinearity plugin) {
      return set(Setting.NONLINEARITY, plugin);
    }

    /** Sets the aggregation that turns each node into features, such as {@code mean}. */
    public Builder aggregation(String spec) {
      return set(Setting.AGGREGATION, spec);
    }

    /** Sets the aggregation that turns each node into features. */
    public Builder aggregation(Aggregation plugin) {
      return set(Setting.AGGREGATION, plugin);
    }

    /** Sets the pruning policy, such as {@code energy:tau=0.1}. */
    public Builder pruning(String spec) {
      return set(Setting.PRUNING, spec);
    }

    /** Sets the pruning policy. */
    public Builder pruning(PruningPolicy plugin) {
      return set(Setting.PRUNING, plugin);
    }

    /** Sets the covariance estimator, such as {@code ledoit-wolf}. */
    public Builder estimator(String spec) {
      return set(Setting.ESTIMATOR, spec);
    }

    /** Sets the covariance estimator. */
    public Builder estimator(CovarianceEstimator plugin) {
      return set(Setting.ESTIMATOR, plugin);
    }

    /**
     * Uses a graph whose nodes are the columns, such as a connectome, in place of their covariance.
     * The standardiser and the pruning are still fitted to the rows. The operator {@code inverted}
     * is then the graph's Laplacian, scaled to the wavelet family's range of eigenvalues, and the
     * transform is the graph scattering transform of Gama et al. (2019).
     *
     * @param weights the edges' weights: symmetric, not negative, and with its rows in the order of
     *     its columns. If both this matrix and the data have column names, nodes are matched to
     *     columns by name, and nodes that match no column are left out
     */
    public Builder graph(Matrix weights) {
      graph = Optional.of(new GivenGraph(weights));
      return this;
    }

    /**
     * Sets the backend, such as {@code indarray}. The default is {@code nd4j}, or the only one
     * installed.
     */
    public Builder backend(String spec) {
      backend = () -> Plugins.resolve(Backend.class, spec);
      return this;
    }

    /** Sets the backend. */
    public Builder backend(Backend plugin) {
      backend = () -> plugin;
      return this;
    }

    /**
     * Sets whether each column is centred and divided by its population standard deviation. A
     * constant column, with a deviation of at most 1e-12 of its mean, is only centred.
     */
    public Builder standardize(boolean standardize) {
      return set(Setting.STANDARDIZE, standardize);
    }

    /**
     * Sets whether a fit measures the {@link FittedCst#energies} of a tree that isn't pruned, as it
     * does by default. Measuring costs about as much as transforming the rows once.
     */
    public Builder measureEnergies(boolean measureEnergies) {
      this.measureEnergies = measureEnergies;
      return this;
    }

    /** Sets the most cores that one call uses. */
    public Builder threads(int threads) {
      this.threads = threads;
      return this;
    }

    /** Sets the arithmetic of {@link FittedCst#transform(Matrix)}. */
    public Builder precision(Precision precision) {
      this.precision = precision;
      return this;
    }

    /**
     * Sends a fit's warnings, such as of an upper frame bound above 100, to this consumer instead
     * of the system log.
     */
    public Builder onWarning(Consumer<String> warnings) {
      notes = new FitNotes(warning -> warnings.accept(warning.toString()), notes.advice());
      return this;
    }

    /**
     * Sends a fit's advice, such as that a filter is 0 on the whole spectrum, to this consumer. By
     * default the advice is dropped.
     */
    public Builder onNote(Consumer<String> notes) {
      this.notes = new FitNotes(this.notes.warnings(), advice -> notes.accept(advice.toString()));
      return this;
    }

    /** Sends both the warnings and the advice to this consumer, each with its kind and severity. */
    public Builder onEachNote(Consumer<Note> consumer) {
      notes = new FitNotes(consumer, consumer);
      return this;
    }

    /**
     * Finds the plugins and returns the transform.
     *
     * @throws InvalidInputException for an unknown plugin or parameter, or a value out of range
     */
    public Cst build() {
      ResolvedSettings settings =
          new ResolvedSettings(setting -> given.getOrDefault(setting, setting.standard()), graph);
      Execution execution =
          Execution.of(backend.get()).withThreads(threads).withPrecision(precision);
      return new Cst(new Fitter(settings, execution, measureEnergies, notes));
    }

    private Builder set(Setting setting, Object value) {
      given.put(setting, requireNonNull(value, setting.key()));
      return this;
    }

    private static void log(Note warning) {
      System.getLogger(Cst.class.getName()).log(System.Logger.Level.WARNING, warning.toString());
    }
  }
}
