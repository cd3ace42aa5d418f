package org.covscatter.experiments.internal.trees;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.FeatureScaling;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.Settings;
import org.covscatter.experiments.internal.loss.Least;
import org.covscatter.experiments.internal.loss.Losses;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.support.Matrices;
import org.covscatter.spi.Plugins;

/** Tries readouts on some transforms, and chooses the best by the judged rows. */
public final class TreeSearch implements Method.Search {
  /** The most feature values held at once for the labeled rows: 1 GB of the heap. */
  private static final double MOST_CELLS = 1.25e8;

  private static final int LARGEST_DECOMPOSITION = 6000;

  private final List<Settings> trees;
  private final List<FeatureScaling> scalings;
  private final Map<Readout, List<Map<String, Object>>> readouts = new LinkedHashMap<>();
  private final List<Predictor.Link> links;

  /** Whether the log link is only on offer, so that the user needn't hear that it can't be used. */
  private final boolean logIsOptional;

  private TreeSearch(List<Settings> trees, SearchSpace space, boolean logIsOptional) {
    this.trees = trees;
    scalings = TreeSpace.scalings(space);
    for (String spec : space.texts("readout", "ridge")) {
      Readout readout = Plugins.resolve(Readout.class, spec);
      readouts.put(readout, readout.candidates(space));
    }
    requireUsed(space);
    links = TreeSpace.links(space);
    this.logIsOptional = logIsOptional && links.size() > 1;
  }

  /**
   * Refuses a setting of a readout that isn't searched, which would silently do nothing. Methods
   * share alpha.
   */
  private void requireUsed(SearchSpace space) {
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
  }

  /** Returns the search of these trees, with the space's scalings, readouts and links. */
  public static TreeSearch of(List<Settings> trees, SearchSpace space) {
    return new TreeSearch(trees, space, false);
  }

  /** Returns the same, but by default with a log target too, wherever the targets allow one. */
  public static TreeSearch withBothLinks(List<Settings> trees, SearchSpace space) {
    return new TreeSearch(trees, space.orElse("link", "identity,log"), true);
  }

  @Override
  public Choice choose(Fold fold) {
    return best(fold).choice(fold);
  }

  /** Returns the tryout that is best on the judged rows. */
  public Tryout best(Fold fold) {
    ToDoubleFunction<Tryout> loss = tryout -> tryout.judgedLoss(fold);
    return Least.of(
        tryouts(
            fold, block -> block.stream().min(Comparator.comparingDouble(loss)).stream().toList()),
        loss);
  }

  /**
   * Tries every candidate that can run. {@code keep} thins each readout's tryouts as they come, to
   * save memory.
   */
  public List<Tryout> tryouts(Fold fold, UnaryOperator<List<Tryout>> keep) {
    Matrix targets = fold.train().targets();
    List<Predictor.Link> usable =
        logIsOptional && !Candidate.allowsLog(targets)
            ? List.of(Predictor.Link.IDENTITY)
            : links.stream()
                .filter(link -> fold.attempt(() -> Candidate.linked(link, targets)).isPresent())
                .toList();
    // A nest is a group of unpruned trees that differ only in depth. A shallower one's features are
    // the first columns of the deepest's, so one transform serves them all.
    Map<Settings, List<Settings>> nests = new LinkedHashMap<>();
    for (Settings tree : usable.isEmpty() ? List.<Settings>of() : trees) {
      Settings key =
          tree.pruning().equals("none")
              ? Cst.builder().settings(tree).layers(1).build().settings()
              : tree;
      nests.computeIfAbsent(key, unused -> new ArrayList<>()).add(tree);
    }
    List<Tryout> tryouts = new ArrayList<>();
    for (List<Settings> nest : nests.values()) {
      nest.sort(Comparator.comparingInt(Settings::layers));
      Optional<Features> deepest = Optional.empty();
      while (!nest.isEmpty() && deepest.isEmpty()) {
        deepest = fold.attempt(() -> Features.of(nest.get(nest.size() - 1), fold));
        if (deepest.isEmpty()) {
          nest.remove(nest.size() - 1);
        }
      }
      for (Settings tree : nest) {
        Features features = deepest.orElseThrow().upTo(tree.layers());
        for (FeatureScaling scaling : scalings) {
          // A power filters whole nodes. Where there are other scalings, a tree without them just
          // skips it.
          if (scaling.power() == 0
              || tree.aggregation().equals("identity")
              || scalings.size() == 1) {
            fold.attempt(() -> tryReadouts(tree, scaling, features.scaled(scaling), usable, fold))
                .map(keep)
                .ifPresent(tryouts::addAll);
          }
        }
      }
    }
    return tryouts;
  }

  private List<Tryout> tryReadouts(
      Settings tree,
      FeatureScaling scaling,
      Features features,
      List<Predictor.Link> usable,
      Fold fold) {
    Matrix known = fold.train().targets();
    Matrix all = Matrix.stack(List.of(known, fold.validation().targets()));
    // Each link is a column of targets, so that they share the readout's decomposition.
    Matrix linked =
        usable.size() == 1
            ? Candidate.linked(usable.get(0), known)
            : Matrices.transpose(
                Matrix.of(
                    usable.stream()
                        .map(link -> Candidate.linked(link, known).column(0))
                        .toArray(double[][]::new)));
    LabeledRows train = new LabeledRows(features.train(), linked, fold.train().groups());
    List<Tryout> tryouts = new ArrayList<>();
    readouts.forEach(
        (readout, candidates) -> {
          List<Matrix> heldOut =
              fold.attempt(
                      () ->
                          readout.heldOut(candidates, train, features.validation(), fold.threads()))
                  .orElse(List.of());
          for (int link = 0; link < usable.size(); link++) {
            for (int place = 0; place < heldOut.size(); place++) {
              Matrix outputs =
                  Losses.requireShape(heldOut.get(place), all.rows(), linked.columns());
              Candidate candidate =
                  new Candidate(tree, scaling, readout, candidates.get(place), usable.get(link));
              tryouts.add(
                  new Tryout(
                      candidate,
                      candidate.unlinked(
                          usable.size() == 1 ? outputs : outputs.selectColumns(link)),
                      all));
            }
          }
        });
    return tryouts;
  }

  /** A transform's features of the train and the validation rows. */
  private record Features(FittedCst cst, Matrix train, Matrix validation) {
    static Features of(Settings tree, Fold fold) {
      // Drop warnings here: only the chosen transform's concern the user, and it is fitted again.
      FittedCst cst = fold.transform(tree, warning -> {});
      int width = cst.featureNames().size();
      int rows = fold.train().size() + fold.validation().size();
      if (cst.paths().size() > 1
          && ((double) rows * width > MOST_CELLS
              || Math.min(fold.train().size(), width) > LARGEST_DECOMPOSITION)) {
        throw InvalidInputException.of(
            "%d scales and %d layers make %,d features, too many for a readout on %,d rows",
            tree.scales(), tree.layers(), width, rows);
      }
      return new Features(
          cst, cst.transform(fold.train().rows()), cst.transform(fold.validation().rows()));
    }

    Features upTo(int layers) {
      int nodes = (int) cst.paths().stream().filter(path -> path.layer() < layers).count();
      int[] leading = IntStream.range(0, train.columns() / cst.paths().size() * nodes).toArray();
      return nodes == cst.paths().size()
          ? this
          : new Features(cst, train.selectColumns(leading), validation.selectColumns(leading));
    }

    Features scaled(FeatureScaling scaling) {
      return new Features(cst, scaling.apply(cst, train), scaling.apply(cst, validation));
    }
  }
}
