package org.covscatter.theory.internal.measure;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.TreePath;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Aggregation;
import org.covscatter.theory.Trial;

/** How one filter's rounding error u, which {@link Trial#rounding} gives, spreads in a tree. */
public final class Rounding {
  /** A kernel may round its argument and its value by this share each. */
  public static final double KERNEL = 0x1p10 * Math.ulp(1.0);

  /** A ρ such as ln(1 + eˣ) − ln 2 errs by ε however small x is; u times this is 4Nε. */
  private static final double SMALLEST_SIGNAL = 0x1p-10;

  private Rounding() {}

  /** Returns u = 2¹²·N·ε, the relative error allowed for one decomposition or one filter. */
  public static double ofFilter(int columns) {
    return 0x1p12 * columns * Math.ulp(1.0);
  }

  /** The error in a node: (ℓ + 1)·u·B^ℓ·‖x‖, for ℓ filters and one aggregation. */
  public static double node(double error, double upperBound, int layer, double signalNorm) {
    return (layer + 1)
        * error
        * Math.pow(Math.max(1, upperBound), layer)
        * (signalNorm + SMALLEST_SIGNAL);
  }

  /** The error in all of a tree's nodes together. */
  public static double tree(
      double error, double upperBound, List<TreePath> paths, double signalNorm) {
    return Vectors.norm(
        Vectors.of(paths.size(), i -> node(error, upperBound, paths.get(i).layer(), signalNorm)));
  }

  /**
   * Returns the signals' features by their definition, with as much noise added to each filter's
   * output as rounding may add. That shows what rounding can do where ρ or U is steep, as a root is
   * at 0.
   */
  public static Matrix shaken(Trial trial, FittedCst fitted, Matrix signals, double error) {
    Random random = trial.random();
    double gain = Math.max(1, fitted.frameBounds().upper());
    Aggregation aggregation = Questions.bound(trial.aggregation(), fitted);
    int outputs = fitted.featureNames().size() / fitted.paths().size();
    return Matrices.of(
        signals.rows(),
        fitted.featureNames().size(),
        row -> {
          Map<TreePath, double[]> nodes = new HashMap<>();
          double[] features = new double[fitted.featureNames().size()];
          for (TreePath path : fitted.paths()) {
            boolean root = path.layer() == 0;
            double[] source = root ? signals.row(row) : requireNonNull(nodes.get(path.parent()));
            double[] node =
                Vectors.plus(
                    root ? source : fitted.filter(path.scales().get(path.layer() - 1), source),
                    error * gain * Vectors.norm(source),
                    Vectors.normal(source.length, random));
            if (!root) {
              trial.nonlinearity().apply(node, 0, node.length);
            }
            aggregation.apply(node, 0, node.length, features, nodes.size() * outputs);
            nodes.put(path, node);
          }
          return features;
        });
  }
}
