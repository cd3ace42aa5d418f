package org.covscatter.theory.internal.studies;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.covscatter.FeatureScaling;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.words.Text;
import org.covscatter.theory.internal.plugins.PluginRole;

/** A readout as a method on the plain columns, so that one set of checks serves both. */
public record ReadoutMethod(Readout readout) implements Method {
  @Override
  public String name() {
    return readout.name();
  }

  @Override
  public List<String> settings() {
    return readout.settings();
  }

  @Override
  public boolean usesWeights() {
    return readout.usesWeights();
  }

  /** Picks a candidate by the fold's seed, so that each is tested in some case. */
  @Override
  public Search search(SearchSpace space) {
    List<Map<String, Object>> candidates = candidates(space);
    return fold -> {
      int index = Math.floorMod(fold.seed(), candidates.size());
      return score(fold, candidates.get(index), heldOut(fold, candidates).get(index));
    };
  }

  /** Takes the best candidate, as a study does. */
  public Search searchAll(SearchSpace space) {
    List<Map<String, Object>> candidates = candidates(space);
    return fold -> {
      List<Matrix> heldOut = heldOut(fold, candidates);
      return Choice.best(
          IntStream.range(0, candidates.size())
              .mapToObj(index -> score(fold, candidates.get(index), heldOut.get(index)))
              .toList());
    };
  }

  private PluginRole role() {
    return new PluginRole(Readout.class, readout);
  }

  private List<Map<String, Object>> candidates(SearchSpace space) {
    List<Map<String, Object>> candidates = readout.candidates(space);
    if (candidates.isEmpty()) {
      throw new AssertionError(role() + " has no candidate");
    }
    return candidates;
  }

  private List<Matrix> heldOut(Fold fold, List<Map<String, Object>> candidates) {
    List<Matrix> heldOut = readout.heldOut(candidates, fold.train(), fold.validation().rows(), 1);
    if (heldOut.size() != candidates.size()) {
      throw new AssertionError(
          Text.format(
              "heldOut() of %s gives %d results for %d candidates",
              role(), heldOut.size(), candidates.size()));
    }
    return heldOut;
  }

  private Choice score(Fold fold, Map<String, Object> candidate, Matrix heldOut) {
    int rows = fold.train().size() + fold.validation().size();
    RecordingFold.requireShape(role(), heldOut, rows, fold.train().targets().columns());
    return fold.judge(
        candidate,
        heldOut.selectRows(IntStream.range(rows - fold.judged().size(), rows).toArray()),
        part -> model(readout.fit(candidate, part.train(), 1), part));
  }

  private static FittedMethod model(Readout.Fitted fitted, Fold fold) {
    return new FittedMethod() {
      @Override
      public Matrix predict(Matrix rows) {
        return fitted.predict(rows);
      }

      @Override
      public List<Predictor.Member> members() {
        return fitted.savable().stream()
            .map(
                saved ->
                    new Predictor.Member(
                        fold.base(false), FeatureScaling.NONE, saved, Predictor.Link.IDENTITY))
            .toList();
      }
    };
  }
}
