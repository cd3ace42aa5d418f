package org.covscatter.theory;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.StringJoiner;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.Settings;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.settings.Setting;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.PruningPolicy;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.internal.numerics.Rounding;
import org.covscatter.theory.internal.plugins.Banks;
import org.covscatter.theory.internal.plugins.PluginRole;
import org.covscatter.theory.internal.plugins.TransformPlugins;
import org.jspecify.annotations.Nullable;

/**
 * One test case, which {@link Claim#check} receives: a choice of plugins, the size of the tree,
 * data, and the size of a perturbation. Immutable; each method gives the same result each time.
 *
 * <p>A <i>root signal</i> is a row as it enters the tree, after any standardising. The theorems are
 * stated for root signals.
 */
public final class Trial {
  private static final int MOST_CELLS_SHOWN = 36;

  /** The size of the tree, and whether its root is standardised. */
  record TreeShape(int scales, int layers, boolean standardize) {}

  /**
   * Values that replace those which the sample's seed would give.
   *
   * @param rows the data: a user's table, or what a search has made of the sample
   * @param subsample the rows of a user's table behind the second covariance, or 0 for no such
   *     table
   * @param noise one row with the first values of the noise that {@link #perturb} adds
   */
  record Overrides(
      @Nullable Matrix rows, int subsample, @Nullable Matrix probes, @Nullable Matrix noise) {
    static final Overrides NONE = new Overrides(null, 0, null, null);
  }

  final TransformPlugins plugins;
  final TreeShape tree;
  final double perturbation;
  final int batchSize;
  final Overrides overrides;

  /**
   * The method, readout or task under test, if it is one. Every claim takes a trial, so a trial
   * also carries the cases of a {@link StudySubject}.
   */
  final Optional<PluginRole> studyPlugin;

  private final Sample sample;
  private volatile @Nullable Matrix cachedSignals;

  Trial(
      TransformPlugins plugins,
      TreeShape tree,
      Sample sample,
      double perturbation,
      int batchSize,
      Overrides overrides) {
    this(plugins, tree, sample, perturbation, batchSize, overrides, Optional.empty());
  }

  private Trial(
      TransformPlugins plugins,
      TreeShape tree,
      Sample sample,
      double perturbation,
      int batchSize,
      Overrides overrides,
      Optional<PluginRole> studyPlugin) {
    this.plugins = plugins;
    this.tree = tree;
    this.sample = sample;
    this.perturbation = perturbation;
    this.batchSize = batchSize;
    this.overrides = overrides;
    this.studyPlugin = studyPlugin;
  }

  /** Returns this case with one of its transform's plugins replaced. */
  Trial with(PluginRole role) {
    return new Trial(
        plugins.with(role), tree, sample, perturbation, batchSize, overrides, studyPlugin);
  }

  /** Returns this case as one of a method, a readout or a task. */
  Trial withStudyPlugin(PluginRole role) {
    return new Trial(plugins, tree, sample, perturbation, batchSize, overrides, Optional.of(role));
  }

  /**
   * Returns the plugin under test: the wavelet family, or else a method, a readout or a planted
   * task.
   */
  public Plugin subject() {
    return studyPlugin.map(PluginRole::plugin).orElse(wavelets());
  }

  /** Returns the backend. */
  public Backend backend() {
    return plugins.backend();
  }

  /** Returns the wavelet family. */
  public WaveletFamily wavelets() {
    return plugins.wavelets();
  }

  /** Returns the nonlinearity. */
  public Nonlinearity nonlinearity() {
    return plugins.nonlinearity();
  }

  /** Returns the aggregation. */
  public Aggregation aggregation() {
    return plugins.aggregation();
  }

  /** Returns the pruning policy. */
  public PruningPolicy pruning() {
    return plugins.pruning();
  }

  /** Returns the covariance operator. */
  public CovarianceOperator operator() {
    return plugins.operator();
  }

  /** Returns the covariance estimator. */
  public CovarianceEstimator estimator() {
    return plugins.estimator();
  }

  /** Returns the settings of this case's transform. */
  public Settings settings() {
    return builder().build().settings();
  }

  /**
   * Returns the recipe for the data. If {@link Verifier#data} or {@link Verifier#search} has
   * replaced the data, only the recipe's numbers of rows and columns describe it.
   */
  public Sample sample() {
    return sample;
  }

  /**
   * Returns the data to fit on. It is made from the {@link #sample()}, unless {@link Verifier#data}
   * or {@link Verifier#search} has replaced it.
   */
  public Matrix rows() {
    return overrides.rows() != null ? overrides.rows() : sample.matrix();
  }

  /** Returns a builder with all of this case's settings, on one thread and with no warnings. */
  public Cst.Builder builder() {
    return Cst.builder()
        .wavelets(plugins.wavelets())
        .operator(plugins.operator())
        .nonlinearity(plugins.nonlinearity())
        .aggregation(plugins.aggregation())
        .estimator(plugins.estimator())
        .pruning(plugins.pruning())
        .backend(plugins.backend())
        .scales(tree.scales())
        .layers(tree.layers())
        .standardize(tree.standardize())
        .measureEnergies(false)
        .threads(1)
        .onWarning(warning -> {});
  }

  /** Returns the data as root signals: standardised if this case standardises. */
  public Matrix signals() {
    Matrix signals = cachedSignals;
    if (signals == null) {
      Matrix rows = rows();
      signals =
          tree.standardize()
              ? Banks.plainRoot(plugins.backend()).build().fit(rows).standardize(rows)
              : rows;
      cachedSignals = signals;
    }
    return signals;
  }

  /**
   * Returns root signals from which to estimate a second covariance. They are the {@link #signals}
   * with noise added or, if the data is a user's table, a random subset of them.
   */
  public Matrix otherSignals() {
    Matrix signals = signals();
    return overrides.subsample() == 0
        ? perturb(signals)
        : randomRows(signals, overrides.subsample(), random(4));
  }

  /**
   * Fits this case's transform to the {@link #signals}. The result doesn't standardise, so give it
   * root signals.
   */
  public FittedCst fit() {
    return fit(builder());
  }

  /** Fits as {@link #fit()} does, with a {@link #builder} that the caller has changed. */
  public FittedCst fit(Cst.Builder changed) {
    return changed.standardize(false).build().fit(signals());
  }

  /**
   * Returns root signals to transform, of the same magnitude as the data. Each is a fitted row, a
   * random vector, or a vector with one entry that isn't 0; if the data is a user's table, all are
   * fitted rows. There are one to three signals, or else enough for a backend to use its code for
   * large batches.
   */
  public Matrix probes() {
    if (overrides.probes() != null) {
      return overrides.probes();
    }
    Matrix signals = signals();
    if (overrides.subsample() > 0) {
      return randomRows(signals, batchSize, random(1));
    }
    double size = rootMeanSquare(signals);
    Random random = random(1);
    double[][] probes = new double[batchSize][];
    for (int row = 0; row < batchSize; row++) {
      probes[row] =
          switch (random.nextInt(3)) {
            case 0 -> signals.row(random.nextInt(signals.rows()));
            case 1 -> Vectors.times(size, Vectors.normal(sample.columns(), random));
            default ->
                Vectors.times(
                    size, Vectors.basis(sample.columns(), random.nextInt(sample.columns())));
          };
    }
    return Matrix.of(probes);
  }

  /**
   * Returns the rows with normal noise added. The case fixes the noise's standard deviation, at
   * 1e-12 to 10 times the rows' root mean square.
   */
  public Matrix perturb(Matrix rows) {
    double size = perturbation * rootMeanSquare(rows);
    double[] noise = noise(rows.rows() * rows.columns());
    double[][] values = rows.toArray();
    for (int cell = 0; cell < noise.length; cell++) {
      values[cell / rows.columns()][cell % rows.columns()] += size * noise[cell];
    }
    return Matrix.of(values);
  }

  /**
   * Returns a new generator for a claim's own random choices. For one case it always gives the same
   * sequence.
   */
  public Random random() {
    return random(3);
  }

  /**
   * Returns the relative rounding error that is allowed for one eigendecomposition or one filter.
   * It is 2¹²·N·ε, for N columns and the machine epsilon ε. Multiply it by the size of the values
   * involved to get a tolerance.
   */
  public double rounding() {
    return Rounding.ofFilter(sample.columns());
  }

  /** Describes the case in several lines, with its data if that is small. */
  @Override
  public String toString() {

    if (studyPlugin.isPresent()) {
      return "case: " + studyPlugin.get().label() + ", data seed " + sample.seed();
    }
    StringJoiner lines = new StringJoiner("\n");
    StringJoiner options = new StringJoiner(" ", "settings: ", "");
    Settings settings = settings();
    for (Setting setting : Setting.values()) {
      if (!(setting.of(settings) instanceof Boolean on)) {
        options.add("--" + setting.key() + " " + setting.of(settings));
      } else if (!on) {
        options.add("--no-" + setting.key());
      }
    }
    lines.add(options.toString());
    lines.add(
        String.format(Locale.ROOT, "perturbation: %.0e, probes: %d", perturbation, batchSize));
    lines.add(
        overrides.subsample() > 0
            ? Text.format(
                "data: the table, against %,d of its rows, data seed %d",
                overrides.subsample(), sample.seed())
            : "data: " + sample + (overrides.rows() == null ? "" : ", changed by the search"));
    if ((long) sample.rows() * sample.columns() <= MOST_CELLS_SHOWN) {
      Arrays.stream(rows().toArray()).forEach(row -> lines.add("  " + Arrays.toString(row)));
    }
    return lines.toString();
  }

  /** Returns the first values of the noise that {@link #perturb} adds, before it is scaled. */
  double[] noise(int count) {
    double[] noise = Vectors.normal(count, random(2));
    if (overrides.noise() != null) {
      System.arraycopy(
          overrides.noise().row(0), 0, noise, 0, Math.min(count, overrides.noise().columns()));
    }
    return noise;
  }

  /** The layers that are left after pruning. */
  int depth() {
    if (tree.layers() == 1
        || (plugins.pruning().keepsAll()
            && Banks.admitsToDepth(wavelets(), tree.scales(), tree.layers()))) {
      return tree.layers();
    }
    List<TreePath> paths = fit().paths();
    return paths.get(paths.size() - 1).layer() + 1;
  }

  private static Matrix randomRows(Matrix rows, int count, Random random) {
    return rows.selectRows(
        random.ints(0, rows.rows()).distinct().limit(Math.min(count, rows.rows())).toArray());
  }

  private Random random(int stream) {
    return new Random(sample.seed() + stream * 0x9E3779B97F4A7C15L);
  }

  static double rootMeanSquare(Matrix rows) {
    return Matrices.frobenius(rows.toArray()) / Math.sqrt((double) rows.rows() * rows.columns());
  }
}
