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
import org.covscatter.theory.internal.measure.Banks;
import org.covscatter.theory.internal.measure.Role;
import org.covscatter.theory.internal.measure.Rounding;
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

  record Choice(
      WaveletFamily wavelets,
      CovarianceOperator operator,
      Nonlinearity nonlinearity,
      Aggregation aggregation,
      CovarianceEstimator estimator,
      PruningPolicy pruning,
      Backend backend,
      Plugin subject) {
    /** Returns the choice with another plugin in one role. */
    Choice with(Role role) {
      return new Choice(
          pick(role, WaveletFamily.class, wavelets),
          pick(role, CovarianceOperator.class, operator),
          pick(role, Nonlinearity.class, nonlinearity),
          pick(role, Aggregation.class, aggregation),
          pick(role, CovarianceEstimator.class, estimator),
          pick(role, PruningPolicy.class, pruning),
          pick(role, Backend.class, backend),
          role.kind().isInstance(subject)
                  && (role.kind() == WaveletFamily.class || !(subject instanceof WaveletFamily))
              ? role.plugin()
              : subject);
    }

    private static <P extends Plugin> P pick(Role role, Class<P> kind, P present) {
      return role.kind() == kind ? kind.cast(role.plugin()) : present;
    }
  }

  /** The size of the tree, and whether its root is standardised. */
  record Extent(int scales, int layers, boolean standardize) {}

  /**
   * Values that stand in for those that the sample's seed would give.
   *
   * @param rows the data: a user's table, or what a search has made of the sample
   * @param subsample the rows of a user's table behind the second covariance, or 0 for no such
   *     table
   * @param noise one row with the first draws of {@link #perturb}
   */
  record Given(
      @Nullable Matrix rows, int subsample, @Nullable Matrix probes, @Nullable Matrix noise) {
    static final Given NOTHING = new Given(null, 0, null, null);
  }

  final Choice choice;
  final Extent extent;
  final double perturbation;
  final int batch;
  final Given given;
  private final Sample sample;
  private volatile @Nullable Matrix knownSignals;

  Trial(Choice choice, Extent extent, Sample sample, double perturbation, int batch, Given given) {
    this.choice = choice;
    this.extent = extent;
    this.sample = sample;
    this.perturbation = perturbation;
    this.batch = batch;
    this.given = given;
  }

  /** Returns this case with another plugin in one role. */
  Trial with(Role role) {
    return new Trial(choice.with(role), extent, sample, perturbation, batch, given);
  }

  /**
   * Returns the plugin under test: the wavelet family, or else a method, a readout or a planted
   * task.
   */
  public Plugin subject() {
    return choice.subject();
  }

  /** Returns the backend. */
  public Backend backend() {
    return choice.backend();
  }

  /** Returns the wavelet family. */
  public WaveletFamily wavelets() {
    return choice.wavelets();
  }

  /** Returns the nonlinearity. */
  public Nonlinearity nonlinearity() {
    return choice.nonlinearity();
  }

  /** Returns the aggregation. */
  public Aggregation aggregation() {
    return choice.aggregation();
  }

  /** Returns the pruning policy. */
  public PruningPolicy pruning() {
    return choice.pruning();
  }

  /** Returns the covariance operator. */
  public CovarianceOperator operator() {
    return choice.operator();
  }

  /** Returns the covariance estimator. */
  public CovarianceEstimator estimator() {
    return choice.estimator();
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
    return given.rows() != null ? given.rows() : sample.matrix();
  }

  /** Returns a builder with all of this case's settings, on one thread and with no warnings. */
  public Cst.Builder builder() {
    return Cst.builder()
        .wavelets(choice.wavelets())
        .operator(choice.operator())
        .nonlinearity(choice.nonlinearity())
        .aggregation(choice.aggregation())
        .estimator(choice.estimator())
        .pruning(choice.pruning())
        .backend(choice.backend())
        .scales(extent.scales())
        .layers(extent.layers())
        .standardize(extent.standardize())
        .measureEnergies(false)
        .threads(1)
        .onWarning(warning -> {});
  }

  /** Returns the data as root signals: standardised if this case standardises. */
  public Matrix signals() {
    Matrix signals = knownSignals;
    if (signals == null) {
      Matrix rows = rows();
      signals =
          extent.standardize()
              ? Banks.plainRoot(choice.backend()).build().fit(rows).standardize(rows)
              : rows;
      knownSignals = signals;
    }
    return signals;
  }

  /**
   * Returns root signals from which to estimate a second covariance. They are the {@link #signals}
   * with noise added or, if the data is a user's table, a random subset of them.
   */
  public Matrix otherSignals() {
    Matrix signals = signals();
    return given.subsample() == 0
        ? perturb(signals)
        : someOf(signals, given.subsample(), random(4));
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
    if (given.probes() != null) {
      return given.probes();
    }
    Matrix signals = signals();
    if (given.subsample() > 0) {
      return someOf(signals, batch, random(1));
    }
    double size = rootMeanSquare(signals);
    Random random = random(1);
    double[][] probes = new double[batch][];
    for (int row = 0; row < batch; row++) {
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
    Optional<Role> inStudy = Role.inStudy(subject());
    if (inStudy.isPresent()) {
      return "case: " + inStudy.get().label() + ", data seed " + sample.seed();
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
    lines.add(String.format(Locale.ROOT, "perturbation: %.0e, probes: %d", perturbation, batch));
    lines.add(
        given.subsample() > 0
            ? Text.format(
                "data: the table, against %,d of its rows, data seed %d",
                given.subsample(), sample.seed())
            : "data: " + sample + (given.rows() == null ? "" : ", changed by the search"));
    if ((long) sample.rows() * sample.columns() <= MOST_CELLS_SHOWN) {
      Arrays.stream(rows().toArray()).forEach(row -> lines.add("  " + Arrays.toString(row)));
    }
    return lines.toString();
  }

  /** The first draws of {@link #perturb}. */
  double[] noise(int count) {
    double[] noise = Vectors.normal(count, random(2));
    if (given.noise() != null) {
      System.arraycopy(given.noise().row(0), 0, noise, 0, Math.min(count, given.noise().columns()));
    }
    return noise;
  }

  /** The layers that are left after pruning. */
  int depth() {
    if (extent.layers() == 1
        || (choice.pruning().keepsAll()
            && Banks.admitsToDepth(wavelets(), extent.scales(), extent.layers()))) {
      return extent.layers();
    }
    List<TreePath> paths = fit().paths();
    return paths.get(paths.size() - 1).layer() + 1;
  }

  private static Matrix someOf(Matrix rows, int count, Random random) {
    return rows.selectRows(
        random.ints(0, rows.rows()).distinct().limit(Math.min(count, rows.rows())).toArray());
  }

  private Random random(int purpose) {
    return new Random(sample.seed() + purpose * 0x9E3779B97F4A7C15L);
  }

  static double rootMeanSquare(Matrix rows) {
    return Matrices.frobenius(rows.toArray()) / Math.sqrt((double) rows.rows() * rows.columns());
  }
}
