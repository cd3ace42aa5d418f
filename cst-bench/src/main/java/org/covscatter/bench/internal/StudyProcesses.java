package org.covscatter.bench.internal;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.covscatter.internal.math.Vectors;
import org.covscatter.spi.Spec;

/**
 * A whole study, as a process of ours and one of the NumPy peer, which must print the same errors.
 */
record StudyProcesses(Workload workload, WorkloadFiles files) {
  private static final double AGREEMENT = 1e-6;

  /** Returns the arguments of our command. */
  List<String> ours() throws IOException {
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
    List<String> words =
        new ArrayList<>(
            List.of(
                files.script("study_peer.py").toString(),
                workload.timed().key(),
                files.cohort().toString()));
    if (workload.timed() == Timed.SEARCH) {
      words.addAll(
          List.of(
              "--splits=" + files.splits(),
              "--wavelets=" + Spec.parse(workload.settings().wavelets()).name()));
    }
    return words;
  }

  /** Fails unless the two printed the same errors. */
  void requireSameAnswer(String ourJson, String peersJson) throws IOException {
    try {
      JsonObject result = JsonParser.object().from(ourJson);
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

  private static double[] numbers(JsonArray array) {
    return Vectors.of(array.size(), array::getDouble);
  }
}
