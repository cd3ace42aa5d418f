package org.covscatter.experiments.internal.methods;

import com.grack.nanojson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.experiments.internal.folds.Labeled;
import org.covscatter.experiments.internal.learners.Network;
import org.covscatter.experiments.internal.learners.NetworkShape;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.math.Matrices;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.settings.ModelJson;

/** Chooses among MLPs or VNNs. Two classes take one network, and more take one each. */
record NetworkSearch(List<Shape> shapes, int epochs, int patience, boolean standardize)
    implements Method.Search {
  /** One network to try. An order of 0 makes it an MLP, and any other a VNN. */
  record Shape(int layers, int width, int order, double alpha) {
    NetworkShape on(Spectrum spectrum) {
      return order == 0
          ? NetworkShape.perceptron(spectrum.dimension(), layers, width)
          : NetworkShape.covariance(spectrum, layers, width, order);
    }
  }

  static NetworkSearch of(SearchSpace space, List<Integer> orders, List<Double> alphas) {
    List<Shape> shapes = new ArrayList<>();
    for (int layers : space.counts("layers", "1,2")) {
      for (int width : space.counts("width", "16,32")) {
        for (int order : orders) {
          alphas.forEach(alpha -> shapes.add(new Shape(layers, width, order, alpha)));
        }
      }
    }
    return new NetworkSearch(
        shapes, one(space, "epochs", "500"), one(space, "patience", "25"), space.standardize());
  }

  private static int one(SearchSpace space, String setting, String standard) {
    List<Integer> values = space.counts(setting, standard);
    if (values.size() > 1) {
      throw InvalidInputException.of("%s takes one value, since the best epoch is kept", setting);
    }
    return values.get(0);
  }

  /**
   * Stopping early needs validation rows, so a fold without any holds out a fifth of its groups.
   */
  @Override
  public Choice choose(Fold given) {
    int[] heldOut =
        given.validation().size() > 0
            ? new int[0]
            : Labeled.innerFolds(given.train()).fifth(given.seed());
    Fold fold =
        heldOut.length == 0
            ? given
            : given.withRows(given.train().without(heldOut), given.train().select(heldOut));
    return Choice.best(
        fold
            .sideBySide(shapes, (context, shape) -> context.attempt(() -> score(shape, context)))
            .stream()
            .flatMap(Optional::stream)
            .toList());
  }

  private Choice score(Shape shape, Fold fold) {
    Trained trained = train(shape, fold, output -> epochs);
    JsonObject settings = ModelJson.object("layers", shape.layers(), "width", shape.width());
    settings.putAll(
        shape.order() == 0 ? Map.of("alpha", shape.alpha()) : Map.of("order", shape.order()));
    settings.put("epoch", trained.networks().get(0).epoch());
    return fold.judge(
        settings,
        trained.predict(fold.validation().rows()),
        refit ->
            refit.train().equals(fold.train()) && refit.validation().equals(fold.validation())
                ? trained
                : train(
                    shape,
                    refit,
                    output ->
                        refit.validation().size() > 0
                            ? epochs
                            : trained.networks().get(output).epoch()));
  }

  private Trained train(Shape shape, Fold fold, IntUnaryOperator mostEpochs) {
    FittedCst base = fold.base(standardize);
    LabeledRows train = Labeled.mapped(fold.train(), base::standardize);
    LabeledRows validation = Labeled.mapped(fold.validation(), base::standardize);
    int outputs = fold.train().targets().columns();
    List<Network> networks = new ArrayList<>();
    for (int output = 0; output < (outputs == 2 ? 1 : outputs); output++) {
      Network.Schedule schedule =
          new Network.Schedule(shape.alpha(), mostEpochs.applyAsInt(output), patience, fold.seed());
      networks.add(Network.train(shape.on(base.spectrum()), schedule, train, validation, output));
    }
    return new Trained(base, networks, outputs);
  }

  private record Trained(FittedCst base, List<Network> networks, int outputs)
      implements FittedMethod {
    @Override
    public Matrix predict(Matrix rows) {
      List<double[]> scores =
          networks.stream().map(network -> network.predict(base.standardize(rows))).toList();
      return Matrices.of(
          rows.rows(),
          outputs,
          row ->
              Vectors.of(
                  outputs,
                  output ->
                      output < scores.size() ? scores.get(output)[row] : 1 - scores.get(0)[row]));
    }

    @Override
    public List<Matrix> embed(Matrix rows) {
      return networks.stream().map(network -> network.embed(base.standardize(rows))).toList();
    }

    @Override
    public FittedMethod withCovarianceOf(Matrix rows) {
      Spectrum spectrum = base.withCovarianceOf(rows).spectrum();
      return new Trained(
          base,
          networks.stream().map(network -> network.withCovariance(spectrum)).toList(),
          outputs);
    }
  }
}
