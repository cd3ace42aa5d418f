package org.covscatter.bench.internal;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Spec;

/**
 * The two commands that run one study, with the library and with the NumPy peer, and the check that
 * both print the same errors.
 */
record StudyProcesses(Workload workload, WorkloadFiles files, boolean quick) {
  private static final double TOLERANCE = 1e-6;

  /**
   * The library and the peer draw different rows for a profile, so their mean errors may differ by
   * this many standard errors, plus 0.02.
   */
  private static final double MAX_STANDARD_ERRORS = 5;

  /** Returns the arguments of the {@code cst} command. */
  List<String> libraryArguments() throws IOException {
    if (workload.timed() == Timed.PROFILE) {
      return List.of(
          "profile",
          "--wavelets=" + workload.settings().wavelets(),
          "--draws=" + draws(),
          "--json");
    } else if (workload.timed() == Timed.LOCAL) {
      return List.of(
          "evaluate",
          files.curves("train").toString(),
          "--test=" + files.curves("test"),
          "--target=class",
          "--task=classification",
          "--methods=local",
          "--json");
    }
    List<String> arguments =
        new ArrayList<>(
            workload.timed() == Timed.SEARCH
                ? List.of(
                    "evaluate",
                    "--splits=" + files.splits(),
                    "--exclude=site",
                    "--methods=" + workload.settings().wavelets())
                : List.of("train", "--group=site", "--method=ridge", "--model=" + files.model()));
    arguments.addAll(List.of(files.cohort().toString(), "--target=y", "--json"));
    return arguments;
  }

  /** Returns the peer's script and its arguments. */
  List<String> peerArguments() throws IOException {
    files.script("numpy_peer.py");
    if (workload.timed() == Timed.PROFILE) {
      return List.of(
          files.script("profile_peer.py").toString(),
          "--wavelets=" + family(),
          "--draws=" + draws());
    } else if (workload.timed() == Timed.LOCAL) {
      return List.of(
          files.script("local_peer.py").toString(),
          files.curves("train").toString(),
          files.curves("test").toString());
    }
    List<String> arguments =
        new ArrayList<>(
            List.of(
                files.script("study_peer.py").toString(),
                workload.timed().key(),
                files.cohort().toString()));
    if (workload.timed() == Timed.SEARCH) {
      arguments.addAll(List.of("--splits=" + files.splits(), "--wavelets=" + family()));
    }
    return arguments;
  }

  /** Fails unless the two printed the same errors. */
  void requireSameErrors(String libraryJson, String peerJson) throws IOException {
    try {
      JsonObject result = JsonParser.object().from(libraryJson);
      if (workload.timed() == Timed.PROFILE) {
        requireSameProfile(result.getObject("tasks"), JsonParser.object().from(peerJson));
        return;
      }
      double[] libraryErrors =
          switch (workload.timed()) {
            case SEARCH ->
                numbers(
                    result
                        .getObject("methods")
                        .getObject(workload.settings().wavelets())
                        .getArray("test"));
            case LOCAL ->
                Stream.of("test", "validation")
                    .mapToDouble(
                        rows ->
                            result
                                .getObject("methods")
                                .getObject("local")
                                .getArray(rows)
                                .getDouble(0))
                    .toArray();
            default -> new double[] {result.getDouble("error")};
          };
      NumPyPeer.requireAgreement(
          numbers(JsonParser.array().from(peerJson)), libraryErrors, TOLERANCE);
    } catch (JsonParserException e) {
      throw new IOException("a study printed no JSON: " + e.getMessage(), e);
    }
  }

  private int draws() {
    return quick ? 3 : 10;
  }

  private String family() {
    return Spec.parse(workload.settings().wavelets()).name();
  }

  private void requireSameProfile(JsonObject libraryTasks, JsonObject peerTasks)
      throws IOException {
    for (String task : peerTasks.keySet()) {
      for (String method : peerTasks.getObject(task).keySet()) {
        double[] peerErrors = numbers(peerTasks.getObject(task).getArray(method));
        double[] libraryErrors =
            numbers(
                libraryTasks
                    .getObject(task)
                    .getObject("methods")
                    .getObject(method.equals(family()) ? workload.settings().wavelets() : method)
                    .getArray("errors"));
        double standardError =
            Math.hypot(Vectors.deviation(peerErrors), Vectors.deviation(libraryErrors))
                / Math.sqrt(draws() - 1.0);
        if (!(Math.abs(Vectors.mean(peerErrors) - Vectors.mean(libraryErrors))
            <= MAX_STANDARD_ERRORS * standardError + 0.02)) {
          throw new IOException(
              Text.format(
                  "the NumPy peer's error for %s on %s is %.3f and ours is %.3f, so its time can't be compared (--no-peer runs without it)",
                  method, task, Vectors.mean(peerErrors), Vectors.mean(libraryErrors)));
        }
      }
    }
  }

  private static double[] numbers(JsonArray array) {
    return Vectors.of(array.size(), array::getDouble);
  }
}
