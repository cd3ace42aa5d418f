package org.covscatter.experiments;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.covscatter.Matrix;
import org.covscatter.experiments.internal.folds.Compute;
import org.covscatter.experiments.internal.folds.FittedChoice;
import org.covscatter.experiments.internal.folds.PreparedSplit;
import org.covscatter.experiments.internal.folds.SplitRunner;
import org.covscatter.experiments.internal.methods.Methods;
import org.covscatter.experiments.internal.protocol.Dataset;
import org.covscatter.experiments.internal.protocol.Split;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.math.Vectors;

/** Made-up cohorts, and ways to read results. */
final class Cohorts {
  /** Every method, on grids that are small but still leave a choice. */
  static final String ALL =
      "mean,ridge,pca:components=2|4,kpca:width=1|2,mlp:layers=1,epochs=60,vnn:width=4,order=1,epochs=30,"
          + "diffusion,hann:pruning=energy:tau=0.3,monic:estimator=ledoit-wolf,auto,krr,pooling,mlp:epochs=20,layers=1,scaling=log,ensemble,local";

  private Cohorts() {}

  /** Thicknesses that fall with age, under a shared factor and noise. */
  static Dataset adults(int rows, int columns, double youngest, double oldest, long seed) {
    Random random = new Random(seed);
    double[] ages = random.doubles(rows, youngest, oldest).toArray();
    double[] slopes = random.doubles(columns, 0, 0.005).toArray();
    double[][] thickness = new double[rows][columns];
    for (int row = 0; row < rows; row++) {
      double level = 2.8 + 0.08 * random.nextGaussian();
      for (int column = 0; column < columns; column++) {
        thickness[row][column] = level - slopes[column] * ages[row] + 0.1 * random.nextGaussian();
      }
    }
    return new Dataset(Matrix.of(thickness), ages);
  }

  static Study.Builder study(Dataset data) {
    return Study.builder().data(data.features(), data.targets(data.allRows()));
  }

  static Study.Builder small() {
    return study(adults(200, 8, 20, 80, 1)).splits(2).search("scales", "4").search("layers", "2");
  }

  static double mean(Evaluation evaluation, String method) {
    return Vectors.mean(evaluation.scores(method));
  }

  static JsonObject json(Report report) {
    try {
      return JsonParser.object().from(report.toJson());
    } catch (JsonParserException e) {
      throw new AssertionError(e);
    }
  }

  /** A metric's mean at each point. */
  static double[] curve(JsonObject json, String method, String metric) {
    return json.getObject("methods").getObject(method).getObject(metric).getArray("mean").stream()
        .mapToDouble(value -> ((Number) value).doubleValue())
        .toArray();
  }

  static PreparedSplit prepare(Dataset data, Split split) {
    return new SplitRunner(data, List.of(split), 0, Compute.on(1), share -> {})
        .run(Methods.create(List.of("mean"), new SearchSpace(Map.of(), true)), FittedChoice::split)
        .results()
        .get("mean")
        .get(0);
  }
}
