package org.example.second;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.experiments.Evaluation;
import org.covscatter.experiments.Study;
import org.covscatter.experiments.Training;

/** Studies, saves and loads through the API of release 0.2.0, and prints what it gets. */
public final class SecondProgram {
  private static final String OWN_READOUT =
      "hann:readout=one-kernel,scales=4,layers=2,link=identity|log";
  private static final List<String> TRAINED =
      List.of("shallow", "ensemble", OWN_READOUT, "classifier");

  private SecondProgram() {}

  /** Saves its models in the working folder, but then loads those in the folder that is named. */
  public static void main(String[] arguments) throws IOException {
    Random random = new Random(2);
    double[][] cells = new double[90][5];
    double[] ages = new double[cells.length];
    List<String> sites = new ArrayList<>();
    List<String> kinds = new ArrayList<>();
    for (int row = 0; row < cells.length; row++) {
      double shared = random.nextGaussian();
      Arrays.setAll(cells[row], column -> shared + random.nextGaussian());
      ages[row] = 30 + 3 * cells[row][0] + 4 * Math.abs(cells[row][1]) + random.nextGaussian();
      sites.add("site" + row % 7);
      kinds.add(ages[row] > 33 ? "old" : "young");
    }
    Matrix rows = Matrix.of(cells);
    Study.Builder study = Study.builder().data(rows, ages).groups(sites);
    Evaluation evaluation =
        study.methods("shallow", "krr", "auto", OWN_READOUT).folds(3).build().evaluate();
    evaluation.methods().forEach(method -> print(method, evaluation.scores(method)));

    for (int place = 0; place < TRAINED.size(); place++) {
      String method = TRAINED.get(place);
      Training training =
          (method.equals("classifier")
                  ? Study.builder().classes(rows, kinds).methods("krr")
                  : study.methods(method))
              .build()
              .train("y");
      training.predictor().save(Path.of("trained" + place + ".cst"));
      print(method + " error", training.error());
    }
    double[][] ring = {
      {0, 1, 0, 0, 1}, {1, 0, 1, 0, 0}, {0, 1, 0, 2, 0}, {0, 0, 2, 0, 1}, {1, 0, 0, 1, 0}
    };
    Cst.builder()
        .graph(Matrix.of(ring))
        .wavelets("meyer")
        .aggregation("groups:columns=c0+c1/c4")
        .build()
        .fit(rows)
        .save(Path.of("fitted0.cst"));
    Cst.builder()
        .estimator("threshold")
        .operator("log")
        .standardize(false)
        .pruning("energy:tau=0.3")
        .layers(3)
        .aggregation("moments")
        .build()
        .fit(rows)
        .save(Path.of("fitted1.cst"));

    Matrix some = rows.selectRows(0, 1);
    for (int place = 0; place < TRAINED.size(); place++) {
      Predictor predictor = Predictor.load(Path.of(arguments[0], "trained" + place + ".cst"));
      print(
          TRAINED.get(place) + " scores " + predictor.classes(), predictor.scores(some).column(0));
      print(TRAINED.get(place) + " gradient", predictor.gradient(some).row(0));
    }
    for (int place = 0; place < 2; place++) {
      FittedCst cst = FittedCst.load(Path.of(arguments[0], "fitted" + place + ".cst"));
      print(cst.settings().wavelets() + " " + cst.paths(), cst.transform(some).row(1));
    }
  }

  private static void print(String label, double... values) {
    System.out.println(label + ": " + Arrays.toString(values));
  }
}
