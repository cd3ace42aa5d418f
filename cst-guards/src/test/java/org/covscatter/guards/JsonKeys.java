package org.covscatter.guards;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/**
 * Runs each command in every way that changes the keys of its JSON, or of the model that it saves.
 */
final class JsonKeys {
  private static final String SMALL = " --scales 4 --layers 2";
  private static final String NUMBERS = "@numbers.csv --target target";
  private static final String CLASSES = "@classes.csv --target kind";

  private final Path folder;
  private final Set<String> lines = new TreeSet<>();

  JsonKeys(Path folder) {
    this.folder = folder;
  }

  Set<String> collect() throws Exception {
    writeTables();
    models();
    evaluations();
    suites();
    for (String name : List.of("stability", "pruning", "labels", "aggregation", "tails")) {
      add("experiment " + name, "experiment " + name + " --methods hann --splits 2" + SMALL);
      add(
          "experiment " + name,
          "experiment "
              + name
              + " "
              + CLASSES
              + " --exclude site --methods ridge,pca,hann --components 2 --splits 2"
              + SMALL);
    }
    add(
        "profile",
        "profile "
            + CLASSES
            + " --exclude site --splits 2 --wavelets hann:scales=4 --tasks quiet,sweep --draws 2");
    add("verify", "verify --wavelets diffusion --claims frame --tries 20");
    Path earlier =
        Files.writeString(
            folder.resolve("earlier.json"), run("bench row --quick --no-peer --json"));
    add("bench", "bench row --quick --no-peer --against @" + earlier.getFileName());
    return lines;
  }

  private void writeTables() throws IOException {
    run("generate --rows 200 --features 12 --out @numbers.csv");
    List<String> classes = new ArrayList<>(List.of("id,site,kind,a,b,c"));
    List<String> splits = new ArrayList<>(List.of("id,first"));
    Random random = new Random(0);
    for (int row = 0; row < 90; row++) {
      classes.add(
          String.join(
              ",",
              "s" + row,
              "site" + row % 3,
              row % 2 == 0 ? "even" : "odd",
              "" + (row % 2 + random.nextGaussian()),
              "" + random.nextGaussian(),
              "" + random.nextGaussian()));
      splits.add("s" + row + "," + List.of("train", "validation", "test").get(row / 30));
    }
    Files.write(folder.resolve("classes.csv"), classes);
    Files.write(folder.resolve("splits.csv"), splits);
    Files.write(
        folder.resolve("graph.csv"), List.of("node,a,b,c", "a,0,1,0", "b,1,0,2", "c,0,2,0"));
  }

  private void models() throws Exception {
    for (String how :
        List.of(
            NUMBERS,
            NUMBERS + " --method ridge",
            NUMBERS + " --method pooling" + SMALL,
            NUMBERS + " --method hann" + SMALL,
            NUMBERS + " --method hann:readout=kernel,kernel=rbf --no-standardize" + SMALL,
            CLASSES + " --group site --method ensemble:kernel=rbf,layers=2",
            CLASSES + " --exclude site --method auto:layers=2")) {
      add("train", "train " + how + " --model @model.cst");
      addModel();
    }
    for (String how :
        List.of(
            "@classes.csv --features a,b,c --graph @graph.csv",
            "@numbers.csv",
            "@numbers.csv --nonlinearity split")) {
      run("fit " + how + " --model @model.cst");
      addModel();
      add("inspect", "inspect @model.cst --against @model.cst");
    }
    run(
        "fit @numbers.csv --layers 3 --pruning descending --aggregation lowpass --model @model.cst");
    run("fit @numbers.csv --update @model.cst --forgetting 0.5 --model @model.cst");
    addModel();
  }

  private void evaluations() throws Exception {
    String evaluate = "evaluate --components 2 ";
    add("evaluate", "evaluate " + NUMBERS + " --methods ridge,pca,hann --splits 2");
    // A method's key is the text that named it, so settings are pinned by options where they can
    // be.
    add(
        "evaluate",
        evaluate
            + CLASSES
            + " --exclude site --splits @splits.csv --methods mean,ridge,pca,kpca,mlp,vnn,hann,auto,krr:kernel=rbf,ensemble:kernel=rbf"
            + SMALL);
    add(
        "evaluate",
        evaluate
            + CLASSES
            + " --group site --folds each --methods hann --readout ridge --link identity --alpha 1 --wavelets hann --operator log --nonlinearity abs --aggregation mean --pruning none --estimator sample"
            + SMALL);
    add(
        "evaluate",
        "evaluate "
            + CLASSES
            + " --exclude site --test @classes.csv --methods pooling --cross-fit 2"
            + SMALL);
    add("evaluate", "evaluate " + CLASSES + " --exclude site --folds 3 --methods ridge,pca");
    add(
        "evaluate",
        "evaluate "
            + CLASSES
            + " --exclude site --order c --gap 1 --folds 2 --methods ridge --class-weight balanced");
    add(
        "train",
        "train "
            + CLASSES
            + " --exclude site --method ridge --class-weight balanced --model @model.cst");
  }

  private void suites() throws Exception {
    Files.write(
        folder.resolve("suite.csv"),
        List.of("name,data,target,exclude,folds", "classes,classes.csv,kind,site,3"));
    Files.write(folder.resolve("published.csv"), List.of("name,theirs", "classes,0.25"));
    add("suite", "suite @suite.csv --methods ridge --published @published.csv --results @results");
    add("suite", "suite @suite.csv --methods ridge --shard 1/2");
    try (Stream<Path> results = Files.list(folder.resolve("results"))) {
      keys(
          "suite result: ",
          JsonParser.object().from(Files.readString(results.findFirst().orElseThrow())));
    }
  }

  private void addModel() throws Exception {
    try (ZipFile zip = new ZipFile(folder.resolve("model.cst").toFile())) {
      keys(
          "manifest: ",
          JsonParser.object().from(zip.getInputStream(zip.getEntry("manifest.json"))));
      zip.stream()
          .forEach(entry -> lines.add("model: " + entry.getName().replaceFirst("\\d+/", "N/")));
    }
  }

  private void add(String label, String command) throws JsonParserException {
    keys(label + ": ", JsonParser.object().from(run(command + " --json")));
  }

  /** A word that starts with @ names a file in the folder. */
  private String run(String command) {
    return Programs.command(
        Stream.of(command.split(" "))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word)
            .toArray());
  }

  private void keys(String path, Object value) {
    if (value instanceof JsonObject object) {
      object.forEach(
          (key, member) -> {
            lines.add(path + "." + key);
            keys(path + "." + key, member);
          });
    } else if (value instanceof JsonArray array) {
      array.forEach(item -> keys(path + "[]", item));
    }
  }
}
