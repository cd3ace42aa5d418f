package org.covscatter.internal.fit;

import java.util.function.Consumer;
import org.covscatter.Note;
import org.covscatter.Spectrum;
import org.covscatter.internal.model.BoundAggregation;
import org.covscatter.internal.model.Execution;
import org.covscatter.internal.model.FeatureLayout;
import org.covscatter.internal.model.FittedFilters;
import org.covscatter.internal.model.FittedState;
import org.covscatter.internal.model.InputColumns;
import org.covscatter.internal.model.KeptTree;
import org.covscatter.internal.model.Origins;
import org.covscatter.internal.settings.Setting;
import org.covscatter.spi.Backend;

/**
 * The one fit of a transform. From the statistics of some rows, it designs the filters, binds the
 * aggregation, and gets the tree.
 */
public record Fitter(
    ResolvedSettings settings, Execution execution, boolean measureEnergies, FitNotes notes) {
  /** Fits the filters to the statistics' spectrum, and takes the tree from its source. */
  public FittedState fit(FitStatistics statistics, TreeSource trees) {
    InputColumns columns = statistics.columns();
    FilterDesigner.Design design = FilterDesigner.design(settings, statistics.spectrum());
    FittedFilters filters = design.filters();
    notes.onFilters(filters, settings);
    Backend.Bank bank = execution.backend().bank(filters.forBackend());

    BoundAggregation aggregation = BoundAggregation.of(settings.aggregation(), columns, filters);
    int outputs = FeatureLayout.outputsOf(aggregation.plugin(), columns).size();
    DeclarationChecks.checkKeepsSignal(aggregation.plugin(), columns.size(), outputs);

    KeptTree tree =
        trees.tree(
            new TreeSource.Partial(
                this, statistics.standardizer(), filters, design.admits(), bank, outputs));
    return new FittedState(
        statistics
            .graphSpec()
            .map(spec -> Setting.ESTIMATOR.with(settings.settings(), spec))
            .orElseGet(settings::settings),
        columns,
        statistics.rows(),
        statistics.standardizer(),
        filters,
        bank,
        tree,
        settings.nonlinearity(),
        aggregation,
        new Origins(settings.yielding(), statistics.kind(), statistics.weight()));
  }

  /** Returns a model with its kernels applied to another spectrum. Nothing is fitted. */
  public FittedState withSpectrum(FittedState model, Spectrum spectrum) {
    FittedFilters filters = FilterDesigner.withKernelsOf(model.filters(), settings, spectrum);
    return model.withFilters(filters, settings.aggregation(), execution.backend());
  }

  /**
   * Returns this fitter for work on a model, and refuses plugins that only share the names of those
   * that made the model.
   */
  public Fitter continuing(FittedState model, Execution modelExecution) {
    settings.plugins().forEach(model.origins()::requireSame);
    return new Fitter(settings, modelExecution, measureEnergies, notes);
  }

  /** Returns this fitter with another consumer of its warnings. */
  public Fitter withWarnings(Consumer<Note> warnings) {
    return new Fitter(settings, execution, measureEnergies, new FitNotes(warnings, notes.advice()));
  }
}
