package org.covscatter.experiments.internal.trees;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.Settings;
import org.covscatter.baselines.internal.RowWeights;
import org.covscatter.experiments.internal.loss.LeftOut;
import org.covscatter.experiments.internal.loss.Losses;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.math.Matrices;
import org.covscatter.spi.Plugins;

/**
 * The readouts to try on each table of features.
 *
 * @param readouts each with its candidates
 * @param links what the readouts are fitted to: the targets, or their logarithms
 */
record ReadoutGrid(Map<Readout, List<Map<String, Object>>> readouts, List<Predictor.Link> links) {
  /** The rest holds the rows, their targets and their features. */
  private static final double MOST_OF_HEAP = 0.8;

  /** Reads the readouts that the user listed, and their settings. */
  static ReadoutGrid of(SearchSpace space) {
    Map<Readout, List<Map<String, Object>>> readouts = new LinkedHashMap<>();
    for (String spec : space.texts("readout", "ridge")) {
      Readout readout = Plugins.resolve(Readout.class, spec);
      readouts.put(readout, readout.candidates(space));
    }
    // A setting of a readout that isn't searched would silently do nothing. Methods share alpha.
    for (Readout other : Plugins.installed(Readout.class)) {
      for (String setting : other.settings()) {
        if (!setting.equals("alpha")
            && space.given().containsKey(setting)
            && readouts.keySet().stream().noneMatch(used -> used.settings().contains(setting))) {
          throw InvalidInputException.of(
              "%s is a setting of the readout %s; add readout=%2$s", setting, other.name());
        }
      }
    }
    return new ReadoutGrid(readouts, TreeSpace.links(space));
  }

  boolean isOneRidge() {
    return readouts.size() == 1 && readouts.keySet().iterator().next() instanceof RidgeReadout;
  }

  boolean needsOnlyProducts() {
    return readouts.keySet().stream().allMatch(PathReadout.class::isInstance);
  }

  /**
   * Refuses classes whose held-out scores would not fit in the heap, over so many tables of
   * features.
   */
  void requireRoom(int tables, Shortlist shortlist, Fold fold) {
    int classes = fold.train().targets().columns();
    int rows =
        fold.validation().size() + (shortlist.scoresTrainRows(fold) ? fold.train().size() : 0);
    // A solver holds three copies of each candidate's scores, and each table keeps its best.
    double copies = 3.0 * readouts.values().stream().mapToInt(List::size).sum() + tables;
    double bytes = copies * Double.BYTES * rows * classes;
    if (classes > 2 && bytes > Runtime.getRuntime().maxMemory() * MOST_OF_HEAP) {
      throw InvalidInputException.of(
          "choosing settings for %,d classes on %,d rows takes about %,.0f MB of Java heap (-Xmx), and there are %,.0f; raise that, or join rare classes",
          classes, rows, bytes / MOST_OF_HEAP / 1e6, Runtime.getRuntime().maxMemory() / 1e6);
    }
  }

  /**
   * Tries every readout, candidate and link on one tree's features. A readout that can't run gets a
   * note.
   */
  List<Tryout> tryOn(
      Settings tree, Scaling scaling, FoldFeatures features, boolean trainRows, Fold fold) {
    Matrix wanted =
        trainRows
            ? Matrix.stack(List.of(fold.train().targets(), fold.validation().targets()))
            : fold.validation().targets();
    double[][] targets = Matrices.of(wanted.columns(), wanted::column);
    Optional<double[]> roots = Tryout.weightRoots(fold, wanted.rows());
    List<Tryout> tryouts = new ArrayList<>();
    readouts.forEach(
        (readout, candidates) -> {
          List<double[][]> outputs =
              fold.attempt(
                      () ->
                          readout instanceof PathReadout path
                              ? byPath(path, candidates, features, trainRows, fold)
                              : linkByLink(readout, candidates, features, wanted.rows(), fold))
                  .orElse(List.of());
          for (int link = 0; link < links.size(); link++) {
            for (int place = 0; place < outputs.size(); place++) {
              tryouts.add(
                  Tryout.of(
                      new Candidate(tree, scaling, readout, candidates.get(place), links.get(link)),
                      Arrays.copyOfRange(
                          outputs.get(place), link * targets.length, (link + 1) * targets.length),
                      targets,
                      roots));
            }
          }
        });
    return tryouts;
  }

  /** Returns each candidate's held-out outputs: the columns under one link after another. */
  private List<double[][]> byPath(
      PathReadout readout,
      List<Map<String, Object>> candidates,
      FoldFeatures features,
      boolean trainRows,
      Fold fold) {
    double[][] linked =
        links.stream()
            .flatMap(
                link ->
                    Stream.of(
                        Matrices.transpose(Candidate.linked(link, fold.train().targets()))
                            .toArray()))
            .toArray(double[][]::new);
    List<int[]> groups = trainRows ? LeftOut.byGroup(fold.train()) : List.of();
    RowWeights weights = RowWeights.of(fold.train().weights());
    List<double[][]> outputs = new ArrayList<>();
    for (double[][][] run :
        fold.sideBySide(
            readout.runs(candidates),
            (own, run) -> readout.heldOut(run, features, linked, groups, weights, own.threads()))) {
      Collections.addAll(outputs, run);
    }
    return outputs;
  }

  /**
   * Returns the same from any readout, which sees one link's targets at a time. Only the last so
   * many rows are kept.
   */
  private List<double[][]> linkByLink(
      Readout readout,
      List<Map<String, Object>> candidates,
      FoldFeatures features,
      int scored,
      Fold fold) {
    Matrix known = fold.train().targets();
    int rows = known.rows() + fold.validation().size();
    List<double[][]> outputs =
        Stream.generate(() -> new double[links.size() * known.columns()][])
            .limit(candidates.size())
            .toList();
    for (int link = 0; link < links.size(); link++) {
      LabeledRows train =
          new LabeledRows(
              features.train().get(),
              Candidate.linked(links.get(link), known),
              fold.train().groups(),
              fold.train().balanced());
      List<Matrix> heldOut =
          readout.heldOut(candidates, train, features.validation().get(), fold.threads());
      if (heldOut.size() != candidates.size()) {
        throw InvalidInputException.of(
            "the readout %s gave %d held-out results for %d candidates",
            readout.name(), heldOut.size(), candidates.size());
      }
      for (int place = 0; place < candidates.size(); place++) {
        Matrix predictions = Losses.requireShape(heldOut.get(place), rows, known.columns());
        for (int column = 0; column < known.columns(); column++) {
          outputs.get(place)[link * known.columns() + column] =
              Arrays.copyOfRange(predictions.column(column), rows - scored, rows);
        }
      }
    }
    return outputs;
  }
}
