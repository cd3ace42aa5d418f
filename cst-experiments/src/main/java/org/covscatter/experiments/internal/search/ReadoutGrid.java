package org.covscatter.experiments.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.Settings;
import org.covscatter.baselines.internal.RidgePath;
import org.covscatter.baselines.internal.RowWeights;
import org.covscatter.experiments.internal.candidates.Candidate;
import org.covscatter.experiments.internal.candidates.Scaling;
import org.covscatter.experiments.internal.folds.FoldContext;
import org.covscatter.experiments.internal.folds.Labeled;
import org.covscatter.experiments.internal.loss.Losses;
import org.covscatter.experiments.internal.readouts.FoldFeatures;
import org.covscatter.experiments.internal.readouts.PathReadout;
import org.covscatter.experiments.internal.readouts.RidgeReadout;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.ErrorKind;
import org.covscatter.spi.Plugins;

/**
 * The readouts to try on each table of features.
 *
 * @param readouts each with its candidates
 * @param links what the readouts are fitted to: the targets, or their logarithms
 */
public record ReadoutGrid(
    Map<Readout, List<Map<String, Object>>> readouts, List<Predictor.Link> links) {
  /**
   * The share of the heap that held-out scores may take. The rest holds the rows, their targets and
   * their features.
   */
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

  /**
   * Tells whether every readout sees the features only through a kernel, and so ignores their order
   * and any that are constant.
   */
  boolean usesOnlyKernels() {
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
          ErrorKind.TOO_LARGE,
          "choosing settings for %,d classes on %,d rows takes about %,.0f MB of Java heap (%s), and there are %,.0f; raise that, or join rare classes",
          classes,
          rows,
          bytes / MOST_OF_HEAP / 1e6,
          UserOption.HEAP,
          Runtime.getRuntime().maxMemory() / 1e6);
    }
  }

  /** Tells whether any candidate needs the rows' dot products, for features of this shape. */
  boolean needsProducts(int rows, int width) {
    return readouts.entrySet().stream()
        .anyMatch(
            entry ->
                entry.getKey() instanceof PathReadout readout
                    && entry.getValue().stream()
                        .anyMatch(candidate -> readout.needsProducts(candidate, rows, width)));
  }

  /** Returns the readout if it is plain ridge regression, and the only one. */
  Optional<RidgeReadout> onlyRidge() {
    return readouts.size() == 1 && readouts.keySet().iterator().next() instanceof RidgeReadout ridge
        ? Optional.of(ridge)
        : Optional.empty();
  }

  List<Map<String, Object>> candidates(Readout readout) {
    return Objects.requireNonNull(readouts.get(readout));
  }

  /**
   * Scores every readout, candidate and link on one tree's features, and keeps the shortlist. A
   * readout that can't run gets a note.
   */
  List<CandidateScore> score(
      Settings tree,
      Scaling scaling,
      FoldFeatures features,
      Shortlist shortlist,
      FoldContext fold) {
    List<CandidateScore> scores = new ArrayList<>();
    for (Readout readout : readouts.keySet()) {
      fold.attempt(
              () ->
                  readout instanceof PathReadout path
                      ? heldOutByPath(path, features, shortlist, fold)
                      : heldOutByLink(readout, features, shortlist, fold))
          .ifPresent(
              outputs -> scores.addAll(scores(tree, scaling, readout, outputs, shortlist, fold)));
    }
    return shortlist.of(scores, fold);
  }

  /**
   * Compares a readout's held-out outputs with the targets. Each candidate's outputs are the
   * columns under one link after another.
   */
  List<CandidateScore> scores(
      Settings tree,
      Scaling scaling,
      Readout readout,
      List<double[][]> outputs,
      Shortlist shortlist,
      Fold fold) {
    Matrix truth =
        shortlist.scoresTrainRows(fold)
            ? Matrix.stack(List.of(fold.train().targets(), fold.validation().targets()))
            : fold.validation().targets();
    double[][] targets = Matrices.of(truth.columns(), truth::column);
    Optional<double[]> roots = CandidateScore.weightRoots(fold, truth.rows());
    List<CandidateScore> scores = new ArrayList<>();
    for (int link = 0; link < links.size(); link++) {
      for (int index = 0; index < outputs.size(); index++) {
        Candidate candidate =
            new Candidate(tree, scaling, readout, candidates(readout).get(index), links.get(link));
        double[][] ofLink =
            Arrays.copyOfRange(
                outputs.get(index), link * targets.length, (link + 1) * targets.length);
        scores.add(CandidateScore.of(candidate, ofLink, targets, roots));
      }
    }
    return scores;
  }

  /** Returns the problem of one path of penalties, with the targets under every link. */
  RidgePath.Problem problem(
      PathReadout readout, List<Map<String, Object>> path, Shortlist shortlist, Fold fold) {
    double[][] linked =
        links.stream()
            .flatMap(
                link ->
                    Stream.of(
                        Matrices.transpose(Candidate.linked(link, fold.train().targets()))
                            .toArray()))
            .toArray(double[][]::new);
    List<int[]> groups =
        shortlist.scoresTrainRows(fold) ? Labeled.innerFolds(fold.train()).byGroup() : List.of();
    return readout.problem(path, linked, groups, RowWeights.of(fold.train().weights()));
  }

  /**
   * Returns each candidate's held-out outputs. Each kernel is decomposed once, and idle threads may
   * take some of the kernels.
   */
  private List<double[][]> heldOutByPath(
      PathReadout readout, FoldFeatures features, Shortlist shortlist, FoldContext fold) {
    return fold
        .map(
            readout.paths(candidates(readout)),
            (context, path) ->
                readout.heldOut(
                    path, features, problem(readout, path, shortlist, context), context.threads()))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /** Returns the same from a plugin's readout, which sees one link's targets at a time. */
  private List<double[][]> heldOutByLink(
      Readout readout, FoldFeatures features, Shortlist shortlist, Fold fold) {
    List<Map<String, Object>> candidates = candidates(readout);
    Matrix targets = fold.train().targets();
    Matrix trainFeatures = features.train();
    Matrix validationFeatures = features.validation();
    int rows = targets.rows() + fold.validation().size();
    int scored = shortlist.scoresTrainRows(fold) ? rows : fold.validation().size();
    List<double[][]> outputs =
        Stream.generate(() -> new double[links.size() * targets.columns()][])
            .limit(candidates.size())
            .toList();
    for (int link = 0; link < links.size(); link++) {
      LabeledRows train =
          new LabeledRows(
              trainFeatures,
              Candidate.linked(links.get(link), targets),
              fold.train().groups(),
              fold.train().balanced());
      List<Matrix> heldOut = readout.heldOut(candidates, train, validationFeatures, fold.threads());
      if (heldOut.size() != candidates.size()) {
        throw InvalidInputException.of(
            "the readout %s gave %d held-out results for %d candidates",
            readout.name(), heldOut.size(), candidates.size());
      }
      for (int index = 0; index < candidates.size(); index++) {
        Matrix predictions = Losses.requireShape(heldOut.get(index), rows, targets.columns());
        for (int column = 0; column < targets.columns(); column++) {
          outputs.get(index)[link * targets.columns() + column] =
              Arrays.copyOfRange(predictions.column(column), rows - scored, rows);
        }
      }
    }
    return outputs;
  }
}
