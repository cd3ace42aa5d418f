package org.covscatter.experiments;

import com.grack.nanojson.JsonObject;
import java.util.List;
import java.util.stream.DoubleStream;
import org.covscatter.Matrix;
import org.covscatter.baselines.internal.Vectors;

/** Always predicts the mean of the train targets: the score that any method should beat. */
record MeanModel(double mean) implements Model {
  static Method.Choice choose(Fold fold) {
    Model model = new MeanModel(Vectors.mean(fold.train().targets()));
    return new Method.Choice(
        new JsonObject(), fold.validation().error(model.predict(fold.validation().rows())), model);
  }

  @Override
  public double[] predict(Matrix rows) {
    return DoubleStream.generate(() -> mean).limit(rows.rows()).toArray();
  }

  @Override
  public List<Matrix> embed(Matrix rows) {
    return List.of();
  }

  @Override
  public Model withCovarianceOf(Matrix rows) {
    return this;
  }

  @Override
  public Model refit(Fold fold) {
    return choose(fold).model();
  }
}
