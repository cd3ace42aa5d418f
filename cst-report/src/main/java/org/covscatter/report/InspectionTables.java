package org.covscatter.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.covscatter.Certificates;
import org.covscatter.Comparison;
import org.covscatter.FittedCst;
import org.covscatter.FrameBounds;
import org.covscatter.Lipschitz;
import org.covscatter.StabilityBound;
import org.covscatter.TreePath;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.TextGrid;

/** The tables that the terminal summary and the page share. */
record InspectionTables(FittedCst cst) {
  String shape() {
    return Text.format(
        "From %s to %s, in a tree of %s. Fitted on %s.",
        Text.count(cst.columnNames().size(), "column"),
        Text.count(cst.featureNames().size(), "feature"),
        Text.count(cst.paths().size(), "node"),
        cst.fittedRows() == 0
            ? "a given covariance"
            : Text.format("%,d rows", cst.fittedRows())
                + (cst.fittedWeight() == cst.fittedRows()
                    ? ""
                    : ", which after forgetting count as " + Text.number(cst.fittedWeight())));
  }

  TextGrid settings() {
    TextGrid grid = new TextGrid("setting", "value");
    ModelJson.settings(cst.settings())
        .forEach((key, value) -> grid.add(key, String.valueOf(value)));
    double[] sorted = Arrays.stream(cst.eigenvalues()).sorted().toArray();
    return grid.add(
        "eigenvalues",
        Text.format(
            "%s to %s, median %s; γ = %s",
            Text.number(sorted[0]),
            Text.number(sorted[sorted.length - 1]),
            Text.number((sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2),
            Text.number(cst.gamma())));
  }

  TextGrid filters() {
    TextGrid grid = new TextGrid("filter", "norm", "rank", "Lipschitz", "source");
    List<Optional<Lipschitz>> constants = cst.certificates().lipschitz();
    String estimate = Text.format("numerical estimate, raised by %.0f%%", 100 * Lipschitz.MARGIN);
    for (int scale = 0; scale < constants.size(); scale++) {
      double[] magnitudes = Arrays.stream(cst.responses().row(scale)).map(Math::abs).toArray();
      Optional<Lipschitz> constant = constants.get(scale);
      grid.add(
          "h" + scale,
          Text.number(Arrays.stream(magnitudes).max().orElseThrow()),
          Long.toString(Arrays.stream(magnitudes).filter(magnitude -> magnitude > 0).count()),
          constant.map(lipschitz -> Text.number(lipschitz.value())).orElse("-"),
          constant
              .map(lipschitz -> lipschitz.estimated() ? estimate : "closed form")
              .orElse("none: it jumps, or is infinitely steep"));
    }
    return grid;
  }

  TextGrid layers() {
    int layers = cst.settings().layers();
    int children = cst.settings().scales() * TreeLayout.branches(cst);
    int[] kept = new int[layers];
    double[] energy = new double[layers];
    for (TreePath path : cst.paths()) {
      kept[path.layer()]++;
      energy[path.layer()] += cst.energies().getOrDefault(path, Double.NaN);
    }
    TextGrid grid = new TextGrid("layer", "kept", "pruned", "share of the root's energy", "A", "B");
    List<FrameBounds> frames = cst.layerFrameBounds();
    for (int layer = 0; layer < layers && (layer == 0 || kept[layer - 1] > 0); layer++) {
      double share = energy[layer] / energy[0];
      boolean filtered = layer > 0 && layer <= frames.size();
      grid.add(
          Integer.toString(layer),
          Integer.toString(kept[layer]),
          Integer.toString(layer == 0 ? 0 : kept[layer - 1] * children - kept[layer]),
          Double.isNaN(share) ? "-" : Text.format("%.1f%%", 100 * share),
          filtered ? Text.number(frames.get(layer - 1).lower()) : "-",
          filtered ? Text.number(frames.get(layer - 1).upper()) : "-");
    }
    return grid;
  }

  TextGrid guarantees() {
    Certificates certificates = cst.certificates();
    TextGrid grid =
        new TextGrid("guarantee", "value", "meaning")
            .add(
                "frame bound A",
                Text.number(certificates.frameBounds().lower()),
                "the least gain of all filters together")
            .add(
                "frame bound B",
                Text.number(certificates.frameBounds().upper()),
                "the greatest gain of all filters together");
    return addBound(
        grid, "signal bound", certificates.signalBound(), "‖Φ(x) − Φ(x + δ)‖ ≤ this × ‖δ‖");
  }

  static TextGrid comparison(Comparison comparison) {
    TextGrid grid =
        new TextGrid("against the other model", "value", "meaning")
            .add(
                "same tree",
                comparison.sameTree() ? "yes" : "no",
                comparison.sameTree()
                    ? "both keep the same nodes"
                    : "the bounds cover the nodes that both keep")
            .add(
                "Δ",
                Text.number(comparison.distance().largest()),
                "the largest change of one filter")
            .add(
                "D",
                Text.number(comparison.distance().stacked()),
                "the change of all filters, stacked");
    return addBound(
        grid, "covariance bound", comparison.covarianceBound(), "‖Φ(x) − Φ′(x)‖ ≤ this × ‖x‖");
  }

  private static TextGrid addBound(
      TextGrid grid, String name, Optional<StabilityBound> bound, String meaning) {
    return bound.isEmpty()
        ? grid.add(
            name,
            "-",
            "needs one non-expansive nonlinearity, and one aggregation with a known constant"
                + (name.startsWith("covariance") ? " that doesn't use the filters" : ""))
        : grid.add(name + ", paper", Text.number(bound.get().paper()), meaning)
            .add(
                name + ", sharp",
                Text.number(bound.get().sharp()),
                "the same, bounding whole layers");
  }
}
