package org.covscatter.internal.fit;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.TreePath;
import org.covscatter.internal.model.Execution;
import org.covscatter.internal.model.FeatureLayout;
import org.covscatter.internal.model.FittedFilters;
import org.covscatter.internal.model.FittedState;
import org.covscatter.internal.model.InputColumns;
import org.covscatter.internal.model.KeptTree;
import org.covscatter.internal.model.Origins;
import org.covscatter.internal.model.Standardizer;
import org.covscatter.internal.model.TransformLimits;
import org.covscatter.internal.support.Lazy;
import org.covscatter.internal.support.Setting;
import org.covscatter.internal.support.SymmetricMatrices;
import org.covscatter.internal.support.Vectors;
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
  static final double UNSTABLE_ABOVE = 100;

  /**
   * The filters in two forms: their spectral description, and the backend's bank that applies them.
   */
  private record Designed(Supplier<FittedFilters> filters, Backend.Bank bank) {}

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
    Designed filters =
        given
            .or(() -> weights.map(edges -> GivenGraph.spectrum(edges, execution)))
            .map(spectrum -> design(spectrum, columns))
            .or(() -> withoutDecomposition(moments, divisors))
            .orElseGet(() -> design(estimate(data, moments, divisors, sample), columns));
    Function<List<TreePath>, double[]> squaredNorms =
        paths ->
            spectralEnergies(summary, standardizer, sample, filters)
                .map(energies -> Vectors.times((double) moments.count(), energies))
                .orElseGet(
                    () ->
                        data.reduce(
                                new EnergyPass(
                                    execution,
                                    standardizer,
                                    filters.bank(),
                                    paths,
                                    settings.nonlinearity()))
                            .orElseThrow());
    KeptTree tree =
        measureEnergies || !settings.pruning().keepsAll()
            ? new TreeGrower(settings, outputs, moments.count(), squaredNorms).grow()
            : KeptTree.full(settings.scales(), settings.layers());
    return assemble(columns, moments.count(), standardizer, filters, tree, weights);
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
    Designed filters =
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
    return assemble(
        model.columns(),
        moments.count(),
        model.standardizer(),
        design(spectrum, model.columns()),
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
      Designed filters) {
    if (settings.layers() != 2
        || !settings.pruning().keepsAll()
        || !settings.nonlinearity().keepsMagnitude()
        || !sample.isComputed()) {
      return Optional.empty();
    }
    FittedFilters spectral = filters.filters().get();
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

  private Optional<Designed> withoutDecomposition(Backend.Moments moments, double[] divisors) {
    double products = moments.count() * Math.pow(settings.scales(), settings.layers() - 1);
    Optional<Backend.Polynomials> polynomials = PolynomialFilters.of(settings);
    Optional<Backend.Bank> bank =
        polynomials.flatMap(
            filters -> moments.bank(divisors, filters, products, execution.threads()));
    if (bank.isEmpty()) {
      return Optional.empty();
    }
    Shortcuts.checkBeforeSquaring(settings);
    Supplier<FittedFilters> onDemand =
        () ->
            Shortcuts.checkAgainstPolynomials(
                FilterDesigner.design(settings, moments.spectrum(divisors, execution.threads())),
                polynomials.orElseThrow(),
                settings.wavelets());
    return Optional.of(new Designed(new Lazy<>(onDemand), bank.get()));
  }

  private Designed design(Spectrum spectrum, InputColumns columns) {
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
    return new Designed(() -> filters, execution.backend().bank(filters.forBackend()));
  }

  private FittedState assemble(
      InputColumns columns,
      long rows,
      Standardizer standardizer,
      Designed filters,
      KeptTree tree,
      Optional<Matrix> weights) {
    List<String> yielding =
        settings.plugins().entrySet().stream()
            .filter(entry -> entry.getValue().yieldsName())
            .map(entry -> entry.getKey().key())
            .toList();
    return new FittedState(
        weights
            .map(edges -> Setting.ESTIMATOR.with(settings.settings(), GivenGraph.spec(edges)))
            .orElseGet(settings::settings),
        columns,
        rows,
        standardizer,
        filters.filters(),
        filters.bank(),
        tree,
        settings.nonlinearity(),
        settings.aggregation().bind(columns.names()),
        new Origins(yielding, weights.isPresent()));
  }

  public Fitter on(Execution other) {
    return new Fitter(settings, other, measureEnergies, graph, warnings, notes);
  }
}
