package org.covscatter.cli.internal.demo;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.baselines.Pca;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.words.Text;

/**
 * How far each method's features move when the covariance comes from fewer rows.
 *
 * @param changes for each method and each of the {@link #SIZES}, the mean squared change as a share
 *     of the features' mean square
 */
public record FeatureDrift(Map<String, List<Double>> changes) {
  static final List<Integer> SIZES = List.of(12, 25, 50, 100);

  /** The one of the {@link #SIZES} that the conclusion speaks of. */
  static final int FEW_ROWS = 25;

  static final int DRAWS = 20;
  static final int COMPONENTS = 10;

  /** Measures a transform of each family, and PCA, on the same random subsets of the rows. */
  static FeatureDrift measure(Matrix rows, Cst.Builder transform, List<String> families) {
    Random random = new Random(0);
    List<List<Matrix>> subsets =
        SIZES.stream()
            .map(size -> IntStream.range(0, DRAWS).mapToObj(i -> draw(rows, size, random)).toList())
            .toList();
    Map<String, List<Double>> changes = new LinkedHashMap<>();

    FittedCst defaultTransform = transform.build().fit(rows);
    Matrix signals = defaultTransform.standardize(rows);
    Pca pca = Pca.of(defaultTransform.spectrum(), COMPONENTS);
    UnaryOperator<Matrix> components =
        subset ->
            Pca.of(defaultTransform.withCovarianceOf(subset).spectrum(), COMPONENTS)
                .alignedWith(pca)
                .project(signals);
    changes.put("pca", changes(pca.project(signals), components, subsets));

    for (String family : families) {
      FittedCst cst = transform.wavelets(family).build().fit(rows);
      changes.put(
          family,
          changes(
              featuresWithoutRoot(cst, rows),
              subset -> featuresWithoutRoot(cst.withCovarianceOf(subset), rows),
              subsets));
    }
    return new FeatureDrift(changes);
  }

  /**
   * Compares the change of PCA's features with the range of the transforms', at {@link #FEW_ROWS}.
   */
  String inWords() {
    int index = SIZES.indexOf(FEW_ROWS);
    DoubleSummaryStatistics transforms =
        changes.entrySet().stream()
            .filter(method -> !method.getKey().equals("pca"))
            .mapToDouble(method -> 100 * method.getValue().get(index))
            .summaryStatistics();
    return Text.format(
        "the CSTs' features then change by %.0f%% to %.0f%%, and PCA's by %.0f%%",
        transforms.getMin(),
        transforms.getMax(),
        100 * requireNonNull(changes.get("pca")).get(index));
  }

  /** The root is the row itself and can't move, so counting it would understate the change. */
  private static Matrix featuresWithoutRoot(FittedCst cst, Matrix rows) {
    Matrix features = cst.transform(rows);
    return features.selectColumns(IntStream.range(rows.columns(), features.columns()).toArray());
  }

  private static Matrix draw(Matrix rows, int size, Random random) {
    List<Integer> indices = new ArrayList<>(IntStream.range(0, rows.rows()).boxed().toList());
    Collections.shuffle(indices, random);
    return rows.selectRows(indices.stream().limit(size).mapToInt(Integer::intValue).toArray());
  }

  private static List<Double> changes(
      Matrix features, UnaryOperator<Matrix> withCovarianceOf, List<List<Matrix>> subsets) {
    return subsets.stream()
        .map(
            draws ->
                draws.stream()
                    .mapToDouble(subset -> change(features, withCovarianceOf.apply(subset))))
        .map(changes -> Vectors.mean(changes.toArray()))
        .toList();
  }

  private static double change(Matrix before, Matrix after) {
    double squaredChange = 0;
    double squaredNorm = 0;
    for (int row = 0; row < before.rows(); row++) {
      double[] old = before.row(row);
      squaredChange += Math.pow(Vectors.distance(old, after.row(row)), 2);
      squaredNorm += Vectors.dot(old, old);
    }
    return squaredChange / squaredNorm;
  }
}
