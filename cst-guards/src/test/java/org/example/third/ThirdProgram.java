package org.example.third;

import java.io.IOException;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.experiments.Evaluation;
import org.covscatter.experiments.Study;

/** Studies, saves and loads through the API of release 0.3.0, and prints what it gets. */
public final class ThirdProgram {
  private ThirdProgram() {}

  /** Saves its models in the working folder, but then loads those in the folder that is named. */
  public static void main(String[] arguments) throws IOException {
    Random random = new Random(3);
    double[][] cells = new double[150][5];
    List<String> kinds = new ArrayList<>();
    for (double[] row : cells) {
      boolean loud = random.nextInt(3) == 0;
      double shared = random.nextGaussian();
      Arrays.setAll(row, column -> shared + (loud ? 2 : 1) * random.nextGaussian());
      kinds.add(loud ? "loud" : "soft");
    }
    Matrix rows = Matrix.of(cells);
    double[] sizes = Arrays.stream(cells).mapToDouble(row -> Math.abs(row[0]) + row[1]).toArray();
    double[] times = IntStream.range(0, cells.length).asDoubleStream().toArray();

    print(Study.builder().data(rows, sizes).methods("local", "heat-bands", "pooling").splits(3));
    print(Study.builder().data(rows, sizes).methods("krr", "hann").order(times).gap(2).folds(2));
    Study.Builder classes = Study.builder().classes(rows, kinds).classWeight("balanced");
    print(classes.methods("pooling").metric("auc").folds(3));
    classes.build().train("kind").predictor().save(Path.of("trained.cst"));

    List<Cst.Builder> transforms =
        List.of(
            Cst.builder().wavelets("whitening").aggregation("lowpass").pruning("descending"),
            Cst.builder().wavelets("heat-bands").nonlinearity("split").aggregation("windows"),
            Cst.builder().estimator("neighbours").aggregation("summary"));
    Matrix some = rows.selectRows(0, 1);
    for (int index = 0; index < transforms.size(); index++) {
      FittedCst fitted = transforms.get(index).layers(3).build().fit(rows);
      fitted.save(Path.of("fitted" + index + ".cst"));
      print("fitted " + fitted.paths(), fitted.transform(some).row(1));
      FittedCst loaded = FittedCst.load(Path.of(arguments[0], "fitted" + index + ".cst"));
      DoubleBuffer features = DoubleBuffer.allocate(loaded.featureNames().size());
      loaded.transformInto(DoubleBuffer.wrap(cells[2]), features);
      print("loaded", features.array());
    }
    FittedCst updated = FittedCst.load(Path.of(arguments[0], "fitted0.cst")).update(some);
    print("updated", updated.transform(some).row(0));
    Predictor predictor = Predictor.load(Path.of(arguments[0], "trained.cst"));
    print("scores " + predictor.classes(), predictor.scores(some).column(0));
    print("gradient", predictor.gradient(some).row(0));
    print("radii", predictor.bound().radii(predictor.scores(some)));
  }

  private static void print(Study.Builder study) {
    Evaluation evaluation = study.build().evaluate();
    evaluation.methods().forEach(method -> print(method, evaluation.scores(method)));
  }

  private static void print(String label, double... values) {
    System.out.println(label + ": " + Arrays.toString(values));
  }
}
