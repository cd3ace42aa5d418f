package org.example.second;

import java.util.List;
import java.util.Map;
import org.covscatter.Cst;
import org.covscatter.FeatureScaling;
import org.covscatter.FittedCst;
import org.covscatter.FittedReadout;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.baselines.KernelRidge;
import org.covscatter.baselines.Ridge;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.experiments.spi.SearchSpace;

/** A method and a readout of a user's own, on the interfaces of release 0.2.0. */
public final class SecondPlugins {
  private SecondPlugins() {}

  /** Ridge regression on a transform's features, judged by the fold. It can be saved. */
  public static final class Shallow implements Method {
    @Override
    public String name() {
      return "shallow";
    }

    @Override
    public List<String> settings() {
      return List.of("scales");
    }

    @Override
    public boolean isSavable() {
      return true;
    }

    @Override
    public boolean runsByDefault() {
      return false;
    }

    @Override
    public Search search(SearchSpace space) {
      return fold ->
          Choice.best(
              space.counts("scales", "2,3,5").stream()
                  .flatMap(
                      scales ->
                          fold
                              .attempt(
                                  () ->
                                      fold.validate(
                                          Map.of("scales", scales), part -> fit(part, scales)))
                              .stream())
                  .map(
                      choice ->
                          new Choice(
                              choice.settings(), choice.loss(), choice.error(), choice.learner()))
                  .toList());
    }

    private static FittedMethod fit(Fold fold, int scales) {
      FittedCst cst = fold.transform(Cst.builder().scales(scales).build().settings(), fold::note);
      LabeledRows train = fold.train();
      FittedReadout readout =
          Ridge.of(10).fit(cst.transform(train.rows()), train.targets(), fold.threads());
      return new FittedMethod() {
        @Override
        public Matrix predict(Matrix rows) {
          return readout.predict(cst.transform(rows));
        }

        @Override
        public List<Predictor.Member> members() {
          return List.of(
              new Predictor.Member(cst, FeatureScaling.NONE, readout, Predictor.Link.IDENTITY));
        }
      };
    }
  }

  /** One Gaussian kernel, with the default way of holding rows out. */
  public static final class OneKernel implements Readout {
    @Override
    public String name() {
      return "one-kernel";
    }

    @Override
    public Fitted fit(Map<String, Object> candidate, LabeledRows train, int threads) {
      return Fitted.of(KernelRidge.rbf(2, 1e-3).fit(train.rows(), train.targets(), threads));
    }
  }
}
