package org.covscatter.internal.fit;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Settings;
import org.covscatter.Spectrum;
import org.covscatter.TreePath;
import org.covscatter.internal.math.SymmetricMatrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.model.Execution;
import org.covscatter.internal.model.FeatureLayout;
import org.covscatter.internal.model.FittedFilters;
import org.covscatter.internal.model.FittedState;
import org.covscatter.internal.model.InputColumns;
import org.covscatter.internal.model.KeptTree;
import org.covscatter.internal.model.Origins;
import org.covscatter.internal.model.Standardizer;
import org.covscatter.internal.model.TransformLimits;
import org.covscatter.internal.settings.Setting;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;
import org.covscatter.spi.ChunkedData;
import org.covscatter.spi.MatrixEstimator;

/** Fitting, step by step: moments, standardiser, spectrum, filters, tree. */
public record Fitter(
    ResolvedSettings settings,
    Execution execution,
    boolean measureEnergies,
    Optional<GivenGraph> graph,
    Consumer<String> warnings,
    Consumer<String> notes) {
  private static final double UNSTABLE_ABOVE = 100;

  public FittedState fit(ChunkedData data, Optional<Spectrum> given) {
    MomentsPass.Totals summary = new MomentsPass(execution).run(data);
    Backend.Moments moments = summary.moments();
    InputColumns columns = summary.columns();
    int outputs = outputs(columns);
    Standardizer standardizer =
        Standardizer.of(moments.means(), summary.variances(), settings.standardize());
    double[] divisors = standardizer.divisors();
    SampleSpectrum sample = new SampleSpectrum(moments, divisors, execution.threads());
    Optional<Matrix> weights = graph.map(edges -> edges.among(columns, warnings));
    if (weights.isPresent() && given.isPresent()) {
      throw new InvalidInputException(
          "a graph and a given spectrum both stand in for the covariance; give one");
    }
    Spectrum spectrum =
        given
            .or(() -> weights.map(edges -> GivenGraph.spectrum(edges, execution)))
            .orElseGet(() -> estimate(data, moments, divisors, sample));
    FittedFilters filters = design(spectrum, columns);
    Backend.Bank bank = bank(filters);
    KeptTree tree =
        grow(
            outputs,
            moments.count(),
            paths ->
                spectralEnergies(summary, standardizer, sample, filters)
                    .map(energies -> Vectors.times((double) moments.count(), energies))
                    .orElseGet(() -> measure(data, standardizer, bank, paths)));
    return assemble(
        columns, moments.count(), standardizer, filters, bank, tree, weights.map(GivenGraph::spec));
  }

  /** Takes the standardiser and the spectrum from a model of the same rows. */
  public FittedState fitLike(FittedState model, Matrix rows) {
    Settings theirs = model.settings();
    Optional<String> graphSpec =
        Optional.of(theirs.estimator()).filter(spec -> model.origins().graph());
    if (graph.isPresent()
        || theirs.standardize() != settings.standardize()
        || !(graphSpec.isPresent() || theirs.estimator().equals(settings.settings().estimator()))) {
      throw InvalidInputException.of(
          "the fitted transform has the estimator %s and standardize=%s, which this one must share, with no graph of its own",
          theirs.estimator(), theirs.standardize());
    }
    int outputs = outputs(model.columns());
    FittedFilters filters = design(model.filters().spectrum(), model.columns());
    Backend.Bank bank = bank(filters);
    KeptTree tree =
        grow(
            outputs,
            rows.rows(),
            paths ->
                measure(
                    new LocalChunks(List.of(model.columns().select(rows))),
                    model.standardizer(),
                    bank,
                    paths));
    return assemble(
        model.columns(), model.rows(), model.standardizer(), filters, bank, tree, graphSpec);
  }

  private KeptTree grow(int outputs, long rows, Function<List<TreePath>, double[]> squaredNorms) {
    return measureEnergies || !settings.pruning().keepsAll()
        ? new TreeGrower(settings, outputs, rows, squaredNorms).grow()
        : KeptTree.full(settings.scales(), settings.layers());
  }

  private double[] measure(
      ChunkedData data, Standardizer standardizer, Backend.Bank bank, List<TreePath> paths) {
    return data.reduce(
            new EnergyPass(execution, standardizer, bank, paths, settings.nonlinearity()))
        .orElseThrow(() -> new InvalidInputException("there are no rows to measure the tree on"));
  }

  private Backend.Bank bank(FittedFilters filters) {
    return execution.backend().bank(filters.forBackend());
  }

  public FittedState fitCovariance(Matrix covariance, double[] means) {
    if (!settings.pruning().keepsAll()) {
      throw GivenCovariance.needsRows(settings.pruning());
    } else if (graph.isPresent()) {
      throw new InvalidInputException(
          "a graph stands in for the covariance, and is fitted with rows");
    }
    GivenCovariance given = new GivenCovariance(covariance, means);
    InputColumns columns = InputColumns.of(covariance);
    outputs(columns);
    Standardizer standardizer = Standardizer.of(means, given.variances(), settings.standardize());
    Matrix scaled = given.dividedBy(standardizer.divisors());
    Spectrum sample = execution.backend().decompose(scaled, execution.threads());
    FittedFilters filters =
        design(
            settings
                .estimator()
                .estimate(
                    sample, new GivenCovariance.Rowless(scaled, settings.estimator(), execution)),
            columns);
    return assemble(
        columns,
        0,
        standardizer,
        filters,
        bank(filters),
        KeptTree.full(settings.scales(), settings.layers()),
        Optional.empty());
  }

  /** Keeps a model's standardiser and tree, and takes the covariance from other rows. */
  public FittedState reestimate(FittedState model, Matrix rows) {
    settings.plugins().forEach((setting, plugin) -> model.origins().requireSame(setting, plugin));
    ChunkedData data = new LocalChunks(List.of(model.columns().select(rows)));
    MomentsPass.Totals summary = new MomentsPass(execution).run(data);
    Backend.Moments moments = summary.moments();
    Standardizer.of(moments.means(), summary.variances(), false); // Refuses constant rows.
    double[] divisors = model.standardizer().divisors();
    Spectrum spectrum =
        estimate(
            data, moments, divisors, new SampleSpectrum(moments, divisors, execution.threads()));
    FittedFilters filters = design(spectrum, model.columns());
    return assemble(
        model.columns(),
        moments.count(),
        model.standardizer(),
        filters,
        bank(filters),
        new KeptTree(model.tree().paths(), Map.of()),
        Optional.empty());
  }

  /**
   * Counts a node's features. Refuses a tree that is known to be too large, and false shortcuts.
   */
  private int outputs(InputColumns columns) {
    Aggregation bound = settings.aggregation().bind(columns.names());
    int outputs = FeatureLayout.outputsOf(bound, columns).size();
    if (settings.pruning().keepsAll()) {
      TransformLimits.requireFullTree(settings.scales(), settings.layers(), outputs);
    }
    Shortcuts.checkKeepsAll(settings.pruning(), settings.scales(), settings.layers());
    Shortcuts.checkKeepsSignal(bound, columns.size(), outputs);
    return outputs;
  }

  /**
   * Returns the energies where the spectrum gives them. Pruning always measures, since it may hinge
   * on the last digit.
   */
  private Optional<double[]> spectralEnergies(
      MomentsPass.Totals totals,
      Standardizer standardizer,
      SampleSpectrum sample,
      FittedFilters spectral) {
    if (settings.layers() != 2
        || !settings.pruning().keepsAll()
        || !settings.nonlinearity().keepsMagnitude()
        || !sample.isComputed()) {
      return Optional.empty();
    }

    // An estimator may have changed the variances, but not the directions.
    if (!spectral.spectrum().equals(sample.get())
        && !spectral.spectrum().eigenvectors().equals(sample.get().eigenvectors())) {
      return Optional.empty();
    }
    Shortcuts.checkKeepsMagnitude(settings.nonlinearity());
    double[] divisors = standardizer.divisors();
    double[] shares =
        Vectors.of(divisors.length, i -> totals.variances()[i] / divisors[i] / divisors[i]);
    double[] offsets = settings.standardize() ? new double[divisors.length] : standardizer.means();
    return SpectralEnergies.of(
        sample.get(), spectral.responses(), offsets, Vectors.sum(shares, 0, shares.length));
  }

  private Spectrum estimate(
      ChunkedData data, Backend.Moments moments, double[] divisors, SampleSpectrum sample) {
    Standardizer centring = new Standardizer(moments.means(), divisors, true);
    FitSamples samples =
        new FitSamples(
            data, moments.count(), centring, settings.estimator().name(), execution, warnings);
    if (settings.estimator() instanceof MatrixEstimator whole) {
      SymmetricMatrices.requireRoom("the estimator " + whole.name(), divisors.length);
      return samples.decompose(whole.estimate(samples));
    }
    return settings.estimator().estimate(sample.get(), samples);
  }

  private FittedFilters design(Spectrum spectrum, InputColumns columns) {
    if (spectrum.dimension() != columns.size()) {
      throw InvalidInputException.of(
          "the data has %d columns, but the spectrum has %d", columns.size(), spectrum.dimension());
    }
    FittedFilters filters = FilterDesigner.design(settings, spectrum);
    double upper = filters.frameBounds().upper();
    if (upper > UNSTABLE_ABOVE) {
      warnings.accept(
          String.format(
              Locale.ROOT,
              "the upper frame bound B is %.3g, above %.0f: each layer can amplify noise that much,"
                  + " so the features may be unstable; try another operator or family",
              upper,
              UNSTABLE_ABOVE));
    }
    filters.deadFilterNote().filter(note -> settings.layers() > 1).ifPresent(notes);
    return filters;
  }

  private FittedState assemble(
      InputColumns columns,
      long rows,
      Standardizer standardizer,
      FittedFilters filters,
      Backend.Bank bank,
      KeptTree tree,
      Optional<String> graphSpec) {
    List<String> yielding =
        settings.plugins().entrySet().stream()
            .filter(entry -> entry.getValue().yieldsName())
            .map(entry -> entry.getKey().key())
            .toList();
    return new FittedState(
        graphSpec
            .map(spec -> Setting.ESTIMATOR.with(settings.settings(), spec))
            .orElseGet(settings::settings),
        columns,
        rows,
        standardizer,
        filters,
        bank,
        tree,
        settings.nonlinearity(),
        settings.aggregation().bind(columns.names()),
        new Origins(yielding, graphSpec.isPresent()));
  }

  public Fitter on(Execution other) {
    return new Fitter(settings, other, measureEnergies, graph, warnings, notes);
  }
}
