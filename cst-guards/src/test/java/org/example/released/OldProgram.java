package org.example.released;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Predictor;
import org.covscatter.Settings;
import org.covscatter.data.Chunk;
import org.covscatter.data.SyntheticData;
import org.covscatter.data.Table;
import org.covscatter.data.TableReader;
import org.covscatter.data.TableWriter;
import org.covscatter.data.TablesawTables;
import org.covscatter.experiments.Evaluation;
import org.covscatter.experiments.Study;
import org.covscatter.report.Inspection;
import org.covscatter.spi.Plugins;
import org.covscatter.theory.Claim;
import org.covscatter.theory.Verifier;

/** Uses each library of 0.1.0, with its own plugins too, and prints a line for each result. */
public final class OldProgram {
  private OldProgram() {}

  public static void main(String[] arguments) throws IOException {
    Chunk data = writeAndRead();
    FittedCst fitted = transform(data.features());
    useOwnPlugins(data.features());
    predict(fitted, data);
    verify();
  }

  private static Chunk writeAndRead() throws IOException {
    Path file = Path.of("data.csv");
    SyntheticData made = SyntheticData.of(120, 6, 0.5, 1);
    try (TableWriter writer = TableWriter.toFile(file, "id", made.columnNames())) {
      made.writeTo(writer);
      writer.commit();
    }
    try (Table table = TableReader.builder().data(List.of(file)).target("target").build().open()) {
      print("table", table.rows(), table.featureNames());
      return table.readAll();
    }
  }

  private static FittedCst transform(Matrix rows) throws IOException {
    Cst cst =
        Cst.builder()
            .settings(
                new Settings(
                    "diffusion", 3, 3, "inverted", "abs", "mean", "energy:tau=0.2", "sample", true))
            .build();
    cst.fit(List.of(rows.selectRows(range(0, 50)), rows.selectRows(range(50, 120))))
        .save(Path.of("model.cst"));
    FittedCst fitted = FittedCst.load(Path.of("model.cst"));
    print("names", fitted.featureNames());
    print("features", Arrays.toString(fitted.transform(rows).row(0)));
    print("energies", fitted.paths().stream().map(fitted.energies()::get).toList());
    print("default energies", Cst.builder().build().fit(rows).energies().values());
    print("bounds", fitted.frameBounds(), fitted.certificates().signalBound());
    print("comparison", fitted.compare(fitted.withCovarianceOf(rows.selectRows(range(0, 20)))));
    print("tablesaw", TablesawTables.toTable(fitted.transform(rows)).rowCount());
    print("inspection", Inspection.of(fitted).toJson().contains("\"frameBounds\""));
    try {
      fitted.transform(rows.selectColumns(0, 1));
    } catch (InvalidInputException e) {
      print("refused", "too few columns");
    }
    return fitted;
  }

  private static void useOwnPlugins(Matrix rows) throws IOException {
    Cst.builder()
        .wavelets("meyer:sharpness=3")
        .operator("log")
        .nonlinearity("leaky")
        .aggregation("groups")
        .estimator("threshold")
        .pruning("strong")
        .backend("indarray")
        .layers(3)
        .build()
        .fit(rows)
        .save(Path.of("own.cst"));
    FittedCst own = FittedCst.load(Path.of("own.cst"));
    print("own names", own.featureNames());
    print("own features", Arrays.toString(own.transform(rows).row(0)));
    print(
        "own features again",
        Arrays.toString(
            own.withCovarianceOf(rows.selectRows(range(0, 30))).transform(rows).row(0)));
  }

  private static void predict(FittedCst fitted, Chunk data) throws IOException {
    Matrix first = data.features().selectRows(0, 1, 2);
    double[] weights = IntStream.range(0, fitted.featureNames().size()).asDoubleStream().toArray();
    Predictor.Member member = new Predictor.Member(fitted, weights, 1, Predictor.Link.IDENTITY);
    print("by hand", Arrays.toString(Predictor.of("y", List.of(member)).predict(first)));

    Study.Builder study = Study.builder().data(data.features(), data.targets()).splits(3).seed(2);
    Evaluation evaluation = study.methods("ridge", "pca:components=3", "meyer").build().evaluate();
    for (String method : evaluation.methods()) {
      print(method, Arrays.toString(evaluation.scores(method)));
    }
    study.methods("hann").build().train("target").predictor().save(Path.of("trained.cst"));
    print("trained", Arrays.toString(Predictor.load(Path.of("trained.cst")).predict(first)));
  }

  private static void verify() {
    Verifier verifier = Verifier.installed().tries(20);
    Claim own = Plugins.resolve(Claim.class, "gradient");
    verifier.families().stream()
        .filter(family -> List.of("diffusion", "hann").contains(family.name()))
        .map(family -> family.name() + " " + verifier.run(own, family).status())
        .sorted()
        .forEach(verdict -> print("own claim", verdict));
    print(
        "frame",
        verifier.run(Plugins.resolve(Claim.class, "frame"), new OldPlugins.Windows()).status());
  }

  private static int[] range(int from, int to) {
    return IntStream.range(from, to).toArray();
  }

  private static void print(String what, Object... values) {
    System.out.println(what + ": " + Arrays.toString(values));
  }
}
