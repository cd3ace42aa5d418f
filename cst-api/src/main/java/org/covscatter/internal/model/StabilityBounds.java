package org.covscatter.internal.model;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.covscatter.Certificates;
import org.covscatter.Comparison;
import org.covscatter.FilterDistance;
import org.covscatter.FrameBounds;
import org.covscatter.InvalidInputException;
import org.covscatter.Spectrum;
import org.covscatter.StabilityBound;
import org.covscatter.TreePath;
import org.covscatter.internal.words.ColumnMatcher;
import org.covscatter.spi.Backend;

/** The stability bounds, as {@link Certificates} and {@link Comparison} state them. */
public final class StabilityBounds {
  private StabilityBounds() {}

  /**
   * Returns a model's frame bounds, its Lipschitz constants, and its bound for a change of the
   * signal.
   */
  public static Certificates certify(FittedState model) {
    return new Certificates(
        model.filters().frameBounds(), model.filters().lipschitz(), signalBound(model));
  }

  /** Returns the frame bounds of each layer below the root. */
  public static List<FrameBounds> layerBounds(FittedState model) {
    return model.tree().scalesByLayer(model.settings().scales()).stream()
        .map(model.filters()::frameBounds)
        .toList();
  }

  public static Optional<StabilityBound> signalBound(FittedState model) {
    double upper = model.filters().frameBounds().upper();
    int[] widths = KeptTree.widths(model.tree().paths());
    double paper = 1;
    double sharp = 1;
    double gain = 1;
    int layer = 0;
    for (FrameBounds frame : layerBounds(model)) {
      layer++;
      gain *= frame.upper();
      paper += widths[layer] * Math.pow(upper, 2 * layer);
      sharp += gain * gain;
    }
    return bound(model, paper, sharp);
  }

  public static Comparison compare(FittedState first, FittedState second, Execution execution) {
    if (first.settings().scales() != second.settings().scales()
        || first.columns().size() != second.columns().size()) {
      throw InvalidInputException.of(
          "can't compare %d scales on %d columns with %d scales on %d columns",
          first.settings().scales(),
          first.columns().size(),
          second.settings().scales(),
          second.columns().size());
    }
    Backend.Filters firstFilters = first.filters().forBackend();
    Backend.Filters secondFilters = aligned(second, first);
    FilterDistance distance =
        execution.backend().distance(firstFilters, secondFilters, execution.threads());
    Set<TreePath> secondPaths = new HashSet<>(second.tree().paths());
    KeptTree shared =
        new KeptTree(
            first.tree().paths().stream().filter(secondPaths::contains).toList(),
            Map.of(),
            first.tree().byRule() || second.tree().byRule());
    int[] widths = KeptTree.widths(shared.paths());
    double upper =
        Math.max(first.filters().frameBounds().upper(), second.filters().frameBounds().upper());
    double paper = 0;
    double sharp = 0;
    // For a signal of norm 1: the most that a layer can weigh, that it can move, and that one node
    // can move.
    double size = 1;
    double layerMoves = 0;
    double nodeMoves = 0;
    int layer = 0;
    for (int[] scales : shared.scalesByLayer(first.settings().scales())) {
      layer++;
      FilterDistance layerDistance =
          scales.length == first.settings().scales()
              ? distance
              : execution
                  .backend()
                  .distance(
                      some(firstFilters, scales), some(secondFilters, scales), execution.threads());
      double gain =
          Math.max(
              first.filters().frameBounds(scales).upper(),
              second.filters().frameBounds(scales).upper());
      nodeMoves = layerDistance.largest() * size + gain * nodeMoves;
      layerMoves = layerDistance.stacked() * size + gain * layerMoves;
      double least = Math.min(layerMoves, Math.sqrt(widths[layer]) * nodeMoves);
      layerMoves = shared.byRule() ? least : layerMoves;
      size *= gain;
      sharp += least * least;
      paper += widths[layer] * Math.pow(layer * Math.pow(upper, layer - 1) * distance.largest(), 2);
    }
    boolean alike =
        first.settings().nonlinearity().equals(second.settings().nonlinearity())
            && first.settings().aggregation().equals(second.settings().aggregation())
            && !first.bound().followsFilters();
    return new Comparison(
        distance,
        first.tree().paths().equals(second.tree().paths()),
        alike ? bound(first, paper, sharp) : Optional.empty());
  }

  private static Backend.Filters some(Backend.Filters filters, int[] scales) {
    return new Backend.Filters(filters.spectrum(), filters.responses().selectRows(scales));
  }

  private static Backend.Filters aligned(FittedState model, FittedState to) {
    List<String> names = model.columns().names();
    if (!model.columns().named() || !to.columns().named() || names.equals(to.columns().names())) {
      return model.filters().forBackend();
    }
    int[] order = ColumnMatcher.match(to.columns().names(), names);
    Spectrum spectrum = model.filters().spectrum();
    double[] variances = spectrum.variances();
    Spectrum reordered =
        Spectrum.of(
            spectrum.eigenvectors().selectColumns(order),
            Arrays.copyOf(variances, spectrum.rank()),
            variances[variances.length - 1]);
    return new Backend.Filters(reordered, model.filters().responses());
  }

  private static Optional<StabilityBound> bound(
      FittedState model, double paperSum, double sharpSum) {
    OptionalDouble aggregation = model.aggregation().lipschitz(model.columns().size());
    if (aggregation.isEmpty() || !model.nonlinearity().isNonExpansive()) {
      return Optional.empty();
    }
    double constant = aggregation.getAsDouble();
    return Optional.of(
        new StabilityBound(
            constant * Math.sqrt(paperSum), constant * Math.sqrt(Math.min(paperSum, sharpSum))));
  }
}
