package org.covscatter.internal.fit;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.StreamSupport;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Settings;
import org.covscatter.Spectrum;
import org.covscatter.TreePath;
import org.covscatter.internal.math.SymmetricMatrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.model.BoundAggregation;
import org.covscatter.internal.model.Execution;
import org.covscatter.internal.model.FeatureLayout;
import org.covscatter.internal.model.FittedFilters;
import org.covscatter.internal.model.FittedState;
import org.covscatter.internal.model.InputColumns;
import org.covscatter.internal.model.KeptTree;
import org.covscatter.internal.model.Origins;
import org.covscatter.internal.model.Standardizer;
import org.covscatter.internal.settings.Setting;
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
    checkEarly(columns);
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
    return assemble(
        new Footing(
            columns, moments.count(), standardizer, spectrum, weights.map(GivenGraph::spec)),
        (design, bank, outputs) ->
            new TreeGrower(
                    settings,
                    design.admits(),
                    outputs,
                    moments.count(),
                    paths ->
                        spectralEnergies(summary, standardizer, sample, design.filters(), paths)
                            .map(energies -> Vectors.times((double) moments.count(), energies))
                            .orElseGet(() -> measure(data, standardizer, bank, paths)))
                .grow(measureEnergies));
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
    checkEarly(model.columns());
    return assemble(
        new Footing(
            model.columns(),
            model.rows(),
            model.origins().weight(),
            model.standardizer(),
            model.filters().spectrum(),
            graphSpec),
        (design, bank, outputs) ->
            new TreeGrower(
                    settings,
                    design.admits(),
                    outputs,
                    rows.rows(),
                    paths ->
                        measure(
                            new LocalChunks(List.of(model.columns().select(rows))),
                            model.standardizer(),
                            bank,
                            paths))
                .grow(measureEnergies));
  }

  private double[] measure(
      ChunkedData data, Standardizer standardizer, Backend.Bank bank, List<TreePath> paths) {
    return data.reduce(
            new EnergyPass(execution, standardizer, bank, paths, settings.nonlinearity()))
        .orElseThrow(() -> new InvalidInputException("there are no rows to measure the tree on"));
  }

  public FittedState fitCovariance(Matrix covariance, double[] means) {
    if (!settings.pruningIgnoresNorms()) {
      throw GivenCovariance.needsRows(settings.pruning());
    } else if (graph.isPresent()) {
      throw new InvalidInputException(
          "a graph stands in for the covariance, and is fitted with rows");
    }
    GivenCovariance given = new GivenCovariance(covariance, means);
    InputColumns columns = InputColumns.of(covariance);
    checkEarly(columns);
    Standardizer standardizer = Standardizer.of(means, given.variances(), settings.standardize());
    Matrix scaled = given.dividedBy(standardizer.divisors());
    Spectrum sample = execution.backend().decompose(scaled, execution.threads());
    Spectrum spectrum =
        settings
            .estimator()
            .estimate(sample, new GivenCovariance.Rowless(scaled, settings.estimator(), execution));
    return assemble(
        new Footing(columns, 0, standardizer, spectrum, Optional.empty()),
        (design, bank, outputs) ->
            new TreeGrower(settings, design.admits(), outputs, 0, paths -> new double[0])
                .grow(false));
  }

  /** Keeps a model's standardiser and tree, and takes the covariance from other rows. */
  public FittedState reestimate(FittedState model, Matrix rows) {
    settings.plugins().forEach((setting, plugin) -> model.origins().requireSame(setting, plugin));
    return assemble(
        new Footing(
            model.columns(),
            rows.rows(),
            model.standardizer(),
            spectrumOf(model, rows),
            Optional.empty()),
        (design, bank, outputs) -> model.tree().unmeasured());
  }

  /** Estimates the covariance of other rows, in the units of a model's standardiser. */
  public Spectrum spectrumOf(FittedState model, Matrix rows) {
    ChunkedData data = new LocalChunks(List.of(model.columns().select(rows)));
    MomentsPass.Totals summary = new MomentsPass(execution).run(data);
    Backend.Moments moments = summary.moments();
    Standardizer.of(moments.means(), summary.variances(), false); // Refuses constant rows.
    double[] divisors = model.standardizer().divisors();
    return estimate(
        data, moments, divisors, new SampleSpectrum(moments, divisors, execution.threads()));
  }

  /**
   * Keeps a model's standardiser, tree and kernels, and applies the kernels to another spectrum.
   */
  public FittedState withSpectrum(FittedState model, Spectrum spectrum) {
    FittedFilters filters = FilterDesigner.withKernelsOf(model.filters(), settings, spectrum);
    return new FittedState(
        model.settings(),
        model.columns(),
        model.rows(),
        model.standardizer(),
        filters,
        execution.backend().bank(filters.forBackend()),
        model.tree().unmeasured(),
        model.nonlinearity(),
        BoundAggregation.of(settings.aggregation(), model.columns(), filters),
        model.origins());
  }

  /**
   * Keeps a model's tree, and adds rows to its moments.
   *
   * @param fitter is asked for only once the model is known to be one that can be updated
   */
  public static FittedState update(
      FittedState model, Iterable<Matrix> chunks, double forgetting, Supplier<Fitter> fitter) {
    MomentsUpdate.requirePossible(model, forgetting);
    return fitter.get().update(model, chunks, forgetting);
  }

  private FittedState update(FittedState model, Iterable<Matrix> chunks, double forgetting) {
    settings.plugins().forEach((setting, plugin) -> model.origins().requireSame(setting, plugin));
    if (!settings.estimator().keepsSample()) {
      throw InvalidInputException.of(
          "the estimator %s needs all the rows, so its model can't be updated; fit it again, or use the estimator sample",
          settings.estimator().name());
    }
    Shortcuts.checkKeepsSample(settings.estimator());
    ChunkedData data =
        new LocalChunks(
            () ->
                StreamSupport.stream(chunks.spliterator(), false)
                    .map(model.columns()::select)
                    .iterator());
    return assemble(
        new MomentsUpdate(model, execution)
            .add(new MomentsPass(execution).run(data, 1), forgetting),
        (design, bank, outputs) -> model.tree().unmeasured());
  }

  /**
   * Refuses an aggregation that doesn't take the columns, and a false shortcut, before any
   * decomposition.
   */
  private void checkEarly(InputColumns columns) {
    settings.aggregation().bind(columns.names());
    Shortcuts.checkKeepsAll(settings.pruning(), settings.scales(), settings.layers());
  }

  /**
   * Returns the energies where the spectrum gives them. Pruning always measures, since it may hinge
   * on the last digit.
   */
  private Optional<double[]> spectralEnergies(
      MomentsPass.Totals totals,
      Standardizer standardizer,
      SampleSpectrum sample,
      FittedFilters spectral,
      List<TreePath> paths) {
    if (settings.layers() != 2
        || !settings.pruningIgnoresNorms()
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
    int[] scales = paths.stream().skip(1).mapToInt(path -> path.scales().get(0)).toArray();
    return SpectralEnergies.of(
        sample.get(),
        spectral.responses().selectRows(scales),
        offsets,
        Vectors.sum(shares, 0, shares.length));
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

  private FilterDesigner.Design design(Spectrum spectrum, InputColumns columns) {
    if (spectrum.dimension() != columns.size()) {
      throw InvalidInputException.of(
          "the data has %d columns, but the spectrum has %d", columns.size(), spectrum.dimension());
    }
    FilterDesigner.Design design = FilterDesigner.design(settings, spectrum);
    FittedFilters filters = design.filters();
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
    filters
        .deadFilterNote(settings.wavelets().name(), settings.operator().name())
        .filter(note -> settings.layers() > 1)
        .ifPresent(notes);
    return design;
  }

  /** Where a fit's tree comes from. {@code outputs} is the number of a node's features. */
  private interface TreeSource {
    KeptTree tree(FilterDesigner.Design design, Backend.Bank bank, int outputs);
  }

  /** The steps that every kind of fit ends with: filters, aggregation and tree. */
  private FittedState assemble(Footing footing, TreeSource source) {
    InputColumns columns = footing.columns();
    FilterDesigner.Design design = design(footing.spectrum(), columns);
    Backend.Bank bank = execution.backend().bank(design.filters().forBackend());
    BoundAggregation aggregation =
        BoundAggregation.of(settings.aggregation(), columns, design.filters());
    int outputs = FeatureLayout.outputsOf(aggregation.plugin(), columns).size();
    Shortcuts.checkKeepsSignal(aggregation.plugin(), columns.size(), outputs);
    List<String> yielding =
        settings.plugins().entrySet().stream()
            .filter(entry -> entry.getValue().yieldsName())
            .map(entry -> entry.getKey().key())
            .toList();
    return new FittedState(
        footing
            .graphSpec()
            .map(spec -> Setting.ESTIMATOR.with(settings.settings(), spec))
            .orElseGet(settings::settings),
        columns,
        footing.rows(),
        footing.standardizer(),
        design.filters(),
        bank,
        source.tree(design, bank, outputs),
        settings.nonlinearity(),
        aggregation,
        new Origins(yielding, footing.graphSpec().isPresent(), footing.weight()));
  }

  public Fitter on(Execution other) {
    return new Fitter(settings, other, measureEnergies, graph, warnings, notes);
  }

  public Fitter warning(Consumer<String> other) {
    return new Fitter(settings, execution, measureEnergies, graph, other, notes);
  }
}
