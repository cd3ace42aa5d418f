package org.covscatter;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.covscatter.spi.Backend;
import org.covscatter.spi.ChunkedData;

/** Fitting, step by step: moments, standardiser, spectrum, filters, tree. */
record Fitter(Recipe recipe, Engine engine, boolean measureEnergies, Consumer<String> warnings) {
  static final double UNSTABLE_ABOVE = 100;

  /** The filters to describe, and the same filters to apply. */
  private record Designed(Supplier<FittedFilters> filters, Backend.Bank bank) {}

  FittedCst fit(ChunkedData data, Optional<Spectrum> given) {
    MomentsPass.Summary summary = new MomentsPass(engine).run(data);
    Backend.Moments moments = summary.moments();
    Columns columns = summary.columns();
    int outputs = outputs(columns);
    Standardizer standardizer =
        Standardizer.of(moments.means(), moments.variances(), recipe.standardize());
    double[] divisors = standardizer.divisors();
    Designed filters =
        given
            .map(spectrum -> design(spectrum, columns))
            .or(() -> withoutDecomposition(moments, divisors))
            .orElseGet(() -> design(estimate(data, moments, divisors), columns));
    Function<List<TreePath>, double[]> squaredNorms =
        paths ->
            data.reduce(
                    new EnergyPass(
                        engine, standardizer, filters.bank(), paths, recipe.nonlinearity()))
                .orElseThrow();
    Tree tree =
        measureEnergies || !recipe.pruning().keepsAll()
            ? new TreeGrower(recipe, outputs, moments.count(), squaredNorms).grow()
            : Tree.full(recipe.scales(), recipe.layers());
    return assemble(columns, moments.count(), standardizer, filters, tree);
  }

  FittedCst fitCovariance(Matrix covariance, double[] means) {
    if (!recipe.pruning().keepsAll()) {
      throw GivenCovariance.needsRows(recipe.pruning());
    }
    GivenCovariance given = new GivenCovariance(covariance, means, recipe.estimator());
    Columns columns = Columns.of(covariance);
    outputs(columns);
    Standardizer standardizer = Standardizer.of(means, given.variances(), recipe.standardize());
    Spectrum sample =
        engine.backend().decompose(given.dividedBy(standardizer.divisors()), engine.threads());
    Designed filters = design(recipe.estimator().estimate(sample, given), columns);
    return assemble(columns, 0, standardizer, filters, Tree.full(recipe.scales(), recipe.layers()));
  }

  /** Keeps a model's standardiser and tree, and takes the covariance from other rows. */
  FittedCst reestimate(Model model, Matrix rows) {
    ChunkedData data = new LocalChunks(List.of(model.columns().select(rows)));
    Backend.Moments moments = new MomentsPass(engine).run(data).moments();
    Standardizer.of(moments.means(), moments.variances(), false); // Refuses constant rows.
    Spectrum spectrum = estimate(data, moments, model.standardizer().divisors());
    return assemble(
        model.columns(),
        moments.count(),
        model.standardizer(),
        design(spectrum, model.columns()),
        new Tree(model.tree().paths(), Map.of()));
  }

  /** Counts a node's features, and refuses a tree that is known to be too large. */
  private int outputs(Columns columns) {
    int outputs = FeatureLayout.outputsOf(recipe.aggregation(), columns).size();
    if (recipe.pruning().keepsAll()) {
      Limits.requireFullTree(recipe.scales(), recipe.layers(), outputs);
    }
    return outputs;
  }

  private Spectrum estimate(ChunkedData data, Backend.Moments moments, double[] divisors) {
    Standardizer centring = new Standardizer(moments.means(), divisors, true);
    return recipe
        .estimator()
        .estimate(
            moments.spectrum(divisors, engine.threads()),
            new FitSamples(data, moments.count(), centring));
  }

  private Optional<Designed> withoutDecomposition(Backend.Moments moments, double[] divisors) {
    double products = moments.count() * Math.pow(recipe.scales(), recipe.layers() - 1);
    Supplier<FittedFilters> onDemand =
        new Lazy<>(
            () -> FilterDesigner.design(recipe, moments.spectrum(divisors, engine.threads())));
    return PolynomialFilters.of(recipe)
        .flatMap(filters -> moments.bank(divisors, filters, products, engine.threads()))
        .map(bank -> new Designed(onDemand, bank));
  }

  private Designed design(Spectrum spectrum, Columns columns) {
    if (spectrum.dimension() != columns.size()) {
      throw InvalidInputException.of(
          "the data has %d columns, but the spectrum has %d", columns.size(), spectrum.dimension());
    }
    FittedFilters filters = FilterDesigner.design(recipe, spectrum);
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
    return new Designed(() -> filters, engine.backend().bank(filters.forBackend()));
  }

  private FittedCst assemble(
      Columns columns, long rows, Standardizer standardizer, Designed filters, Tree tree) {
    Model model =
        new Model(
            recipe.settings(),
            columns,
            rows,
            standardizer,
            filters.filters(),
            filters.bank(),
            tree,
            recipe.nonlinearity(),
            recipe.aggregation());
    return new FittedCst(model, engine, () -> this);
  }

  Fitter on(Engine other) {
    return new Fitter(recipe, other, measureEnergies, warnings);
  }
}
