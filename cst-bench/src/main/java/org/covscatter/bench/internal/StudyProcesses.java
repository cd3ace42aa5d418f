package org.covscatter.bench.internal;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Spec;

/**
 * A whole study, as a process of ours and one of the NumPy peer, which must print the same errors.
 */
record StudyProcesses(Workload workload, WorkloadFiles files, boolean quick) {
  private static final double AGREEMENT = 1e-6;

  /**
   * Two profiles draw their own rows, so their mean errors may be so many standard errors apart,
   * and two points more.
   */
  private static final double SAMPLING_ERRORS = 5;

  /** Returns the arguments of our command. */
  List<String> ours() throws IOException {
    if (workload.timed() == Timed.PROFILE) {
      return List.of(
          "profile",
          "--wavelets=" + workload.settings().wavelets(),
          "--draws=" + draws(),
          "--json");
    }
    List<String> words =
        new ArrayList<>(
            workload.timed() == Timed.SEARCH
                ? List.of(
                    "evaluate",
                    "--splits=" + files.splits(),
                    "--exclude=site",
                    "--methods=" + workload.settings().wavelets())
                : List.of("train", "--group=site", "--method=ridge", "--model=" + files.model()));
    words.addAll(List.of(files.cohort().toString(), "--target=y", "--json"));
    return words;
  }

  /** Returns the peer's script and its arguments. */
  List<String> peers() throws IOException {
    files.script("numpy_peer.py");
    if (workload.timed() == Timed.PROFILE) {
      return List.of(
          files.script("profile_peer.py").toString(),
          "--wavelets=" + family(),
          "--draws=" + draws());
    }
    List<String> words =
        new ArrayList<>(
            List.of(
                files.script("study_peer.py").toString(),
                workload.timed().key(),
                files.cohort().toString()));
    if (workload.timed() == Timed.SEARCH) {
      words.addAll(List.of("--splits=" + files.splits(), "--wavelets=" + family()));
    }
    return words;
  }

  /** Fails unless the two printed the same errors. */
  void requireSameAnswer(String ourJson, String peersJson) throws IOException {
    try {
      JsonObject result = JsonParser.object().from(ourJson);
      if (workload.timed() == Timed.PROFILE) {
        requireSameProfile(result.getObject("tasks"), JsonParser.object().from(peersJson));
        return;
      }
      double[] own =
          workload.timed() == Timed.SEARCH
              ? numbers(
                  result
                      .getObject("methods")
                      .getObject(workload.settings().wavelets())
                      .getArray("test"))
              : new double[] {result.getDouble("error")};
      NumPyPeer.requireAgreement(numbers(JsonParser.array().from(peersJson)), own, AGREEMENT);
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

  private void requireSameProfile(JsonObject ours, JsonObject peers) throws IOException {
    for (String task : peers.keySet()) {
      for (String method : peers.getObject(task).keySet()) {
        double[] theirs = numbers(peers.getObject(task).getArray(method));
        double[] own =
            numbers(
                ours.getObject(task)
                    .getObject("methods")
                    .getObject(method.equals(family()) ? workload.settings().wavelets() : method)
                    .getArray("errors"));
        double error =
            Math.hypot(Vectors.deviation(theirs), Vectors.deviation(own))
                / Math.sqrt(draws() - 1.0);
        if (!(Math.abs(Vectors.mean(theirs) - Vectors.mean(own))
            <= SAMPLING_ERRORS * error + 0.02)) {
          throw new IOException(
              Text.format(
                  "the NumPy peer's error for %s on %s is %.3f and ours is %.3f, so its time can't be compared (--no-peer runs without it)",
                  method, task, Vectors.mean(theirs), Vectors.mean(own)));
        }
      }
    }
  }

  private static double[] numbers(JsonArray array) {
    return Vectors.of(array.size(), array::getDouble);
  }
}
