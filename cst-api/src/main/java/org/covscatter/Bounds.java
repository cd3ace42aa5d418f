package org.covscatter;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.covscatter.internal.ColumnMatcher;
import org.covscatter.spi.Backend;

/** The stability bounds, as {@link Certificates} and {@link Comparison} state them. */
final class Bounds {
  private Bounds() {}

  static Certificates certify(Model model) {
    FrameBounds frame = model.filters().frameBounds();
    int[] widths = Tree.widths(model.tree().paths());
    double paper = 0;
    double sharp = 0;
    for (int layer = 0; layer < widths.length; layer++) {
      double gain = Math.pow(frame.upper(), 2 * layer);
      paper += widths[layer] * gain;
      sharp += gain;
    }
    return new Certificates(frame, model.filters().lipschitz(), bound(model, paper, sharp));
  }

  static Comparison compare(Model first, Model second, Engine engine) {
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
        engine
            .backend()
            .distance(first.filters().forBackend(), aligned(second, first), engine.threads());
    Set<TreePath> others = new HashSet<>(second.tree().paths());
    int[] widths = Tree.widths(first.tree().paths().stream().filter(others::contains).toList());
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

  private static Backend.Filters aligned(Model model, Model to) {
    List<String> names = model.columns().names();
    if (!model.columns().named() || !to.columns().named() || names.equals(to.columns().names())) {
      return model.filters().forBackend();
    }
    int[] order = ColumnMatcher.match(to.columns().names(), names);
    return new Backend.Filters(
        model.filters().spectrum().reorderColumns(order), model.filters().responses());
  }

  private static Optional<StabilityBound> bound(Model model, double paperSum, double sharpSum) {
    OptionalDouble aggregation = model.aggregation().lipschitz(model.columns().size());
    if (aggregation.isEmpty() || !model.nonlinearity().isNonExpansive()) {
      return Optional.empty();
    }
    double constant = aggregation.getAsDouble();
    return Optional.of(
        new StabilityBound(constant * Math.sqrt(paperSum), constant * Math.sqrt(sharpSum)));
  }
}
