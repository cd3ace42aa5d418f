package org.covscatter.internal.fit;

import java.util.Optional;
import java.util.function.Consumer;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.Spectrum;
import org.covscatter.internal.math.Laplacians;
import org.covscatter.internal.math.SymmetricMatrices;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.model.SpectrumKind;
import org.covscatter.internal.settings.GraphSetting;
import org.covscatter.internal.settings.Setting;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.GraphEstimator;
import org.covscatter.spi.MatrixEstimator;
import org.covscatter.spi.Plugins;
import org.covscatter.spi.Spec;

/**
 * Where a fit's spectrum comes from: an estimator of the rows' covariance, a given graph, or the
 * caller.
 */
public sealed interface SpectrumSource {
  /** Returns the value of the setting {@code estimator} before a fit. */
  String spec();

  /** Returns the statistics of some rows, with the spectrum from this source. */
  FitStatistics statistics(SampleMoments sample, Consumer<Note> notes);

  /**
   * Returns the estimator, for the fits that need one.
   *
   * @throws InvalidInputException if the source is a graph
   */
  CovarianceEstimator estimator();

  /** Finds the source that a builder was given: an estimator or its spec, and perhaps a graph. */
  static SpectrumSource of(Object estimator, Optional<GivenGraph> graph) {
    if (estimator instanceof String spec && GraphSetting.isGraph(spec)) {
      return new FromGraph(Spec.parse(spec).toString(), graph);
    }
    CovarianceEstimator plugin =
        estimator instanceof String spec
            ? Plugins.resolve(CovarianceEstimator.class, spec)
            : (CovarianceEstimator) estimator;
    if (graph.isEmpty()) {
      return new FromEstimator(plugin);
    }
    if (!plugin.spec().toString().equals(Setting.ESTIMATOR.standard())) {
      throw new InvalidInputException(
          "a graph stands in for the covariance, so there is none to estimate; give no estimator");
    }
    return new FromGraph(plugin.spec().toString(), graph);
  }

  /** Returns what an estimator's spectra are those of, before any rows are seen. */
  static SpectrumKind kindOf(CovarianceEstimator estimator) {
    return estimator instanceof GraphEstimator graph
        ? graph.ignoresRows() ? SpectrumKind.FIXED_GRAPH : SpectrumKind.FOUND_GRAPH
        : SpectrumKind.COVARIANCE;
  }

  /** Tells whether the caller gave a graph. */
  default boolean hasGraph() {
    return this instanceof FromGraph source && source.graph().isPresent();
  }

  /** An estimator of the rows' covariance. */
  record FromEstimator(CovarianceEstimator estimator) implements SpectrumSource {
    @Override
    public String spec() {
      return estimator.spec().toString();
    }

    @Override
    public FitStatistics statistics(SampleMoments sample, Consumer<Note> notes) {
      FitSamples samples = sample.seenBy(estimator, notes);
      int columns = sample.columns().size();
      if (estimator instanceof MatrixEstimator || estimator instanceof GraphEstimator) {
        SymmetricMatrices.requireRoom("the estimator " + estimator.name(), columns);
      }
      if (estimator instanceof GraphEstimator graph) {
        Spectrum spectrum =
            Laplacians.ofEstimate(
                graph.weights(columns, samples),
                columns,
                graph.name(),
                sample.execution()::decompose);
        return FitStatistics.of(
            sample,
            spectrum,
            graph.isChance(samples) ? SpectrumKind.CHANCE_GRAPH : kindOf(graph),
            Optional.empty());
      }
      // An estimator of the whole matrix doesn't need the sample covariance to be decomposed.
      Spectrum spectrum =
          estimator instanceof MatrixEstimator whole
              ? samples.decompose(whole.estimate(samples))
              : estimator.estimate(sample.spectrum(), samples);
      return FitStatistics.of(sample, spectrum, SpectrumKind.COVARIANCE, Optional.empty());
    }
  }

  /**
   * A graph on the columns.
   *
   * @param graph is absent if the settings were copied from a model of a graph, without that graph
   */
  record FromGraph(String spec, Optional<GivenGraph> graph) implements SpectrumSource {
    @Override
    public FitStatistics statistics(SampleMoments sample, Consumer<Note> notes) {
      Matrix weights = graph.orElseThrow(FromGraph::absent).among(sample.columns(), notes);
      return FitStatistics.of(
          sample,
          Laplacians.spectrum(weights, sample.execution()::decompose),
          SpectrumKind.GIVEN_GRAPH,
          Optional.of(GivenGraph.spec(weights)));
    }

    @Override
    public CovarianceEstimator estimator() {
      throw graph.isEmpty()
          ? absent()
          : new InvalidInputException(
              "a graph stands in for the covariance, and is fitted with rows");
    }

    private static InvalidInputException absent() {
      return InvalidInputException.of(
          "the estimator 'graph' stands for a given graph, but there is none; give it with %s",
          UserOption.GRAPH);
    }
  }

  /** A spectrum that the caller gives, in place of that of the configured source. */
  record FromCaller(Spectrum spectrum, SpectrumSource replaced) implements SpectrumSource {
    /** Refuses to replace a graph, which the caller gave too. */
    public FromCaller {
      if (replaced.hasGraph()) {
        throw new InvalidInputException(
            "a graph and a given spectrum both stand in for the covariance; give one");
      }
    }

    @Override
    public String spec() {
      return replaced.spec();
    }

    @Override
    public FitStatistics statistics(SampleMoments sample, Consumer<Note> notes) {
      return FitStatistics.of(sample, spectrum, SpectrumKind.COVARIANCE, Optional.empty());
    }

    @Override
    public CovarianceEstimator estimator() {
      return replaced.estimator();
    }
  }
}
