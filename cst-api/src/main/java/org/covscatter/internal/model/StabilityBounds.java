package org.covscatter.internal.model;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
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
    FrameBounds frame = model.filters().frameBounds();
    int[] widths = KeptTree.widths(model.tree().paths());
    double paper = 0;
    double sharp = 0;
    for (int layer = 0; layer < widths.length; layer++) {
      double gain = Math.pow(frame.upper(), 2 * layer);
      paper += widths[layer] * gain;
      sharp += gain;
    }
    return new Certificates(frame, model.filters().lipschitz(), bound(model, paper, sharp));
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
    FilterDistance distance =
        execution
            .backend()
            .distance(first.filters().forBackend(), aligned(second, first), execution.threads());
    Set<TreePath> others = new HashSet<>(second.tree().paths());
    int[] widths = KeptTree.widths(first.tree().paths().stream().filter(others::contains).toList());
    double upper =
        Math.max(first.filters().frameBounds().upper(), second.filters().frameBounds().upper());
    double paper = 0;
    double sharp = 0;
    for (int layer = 1; layer < widths.length; layer++) {
      double gain = Math.pow(layer * Math.pow(upper, layer - 1), 2);
      double nodeByNode = Math.pow(distance.largest(), 2) * widths[layer];
      paper += gain * nodeByNode;
      sharp += gain * Math.min(Math.pow(distance.stacked(), 2), nodeByNode);
    }
    boolean alike =
        first.settings().nonlinearity().equals(second.settings().nonlinearity())
            && first.settings().aggregation().equals(second.settings().aggregation());
    return new Comparison(
        distance,
        first.tree().paths().equals(second.tree().paths()),
        alike ? bound(first, paper, sharp) : Optional.empty());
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
        new StabilityBound(constant * Math.sqrt(paperSum), constant * Math.sqrt(sharpSum)));
  }
}
