package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds methods to NumPy's test errors on sets of the UCR archive, where those are at hand. */
class ArchiveBenchmarkTest {
  private static JsonObject evaluate(String set, String methods) throws Exception {
    Path train = CommandRun.realData("ucr/" + set + "/" + set + "_TRAIN.tsv.gz");
    return CommandRun.of(
            "evaluate",
            train,
            "--test",
            train.resolveSibling(set + "_TEST.tsv.gz"),
            "--target",
            "c0",
            "--task",
            "classification",
            "--methods",
            methods,
            "--json")
        .json()
        .getObject("methods");
  }

  private static double expected(String method, String set) throws Exception {
    return JsonParser.object()
        .from(Files.readString(Path.of("src/test/resources/golden/ucr-test-errors.json")))
        .getObject(method)
        .getDouble(set);
  }

  @Test
  void krrHasNumPysErrors() throws Exception {
    for (String set : List.of("GunPoint", "ECG200", "Lightning7", "MedicalImages")) {
      assertThat(evaluate(set, "krr").getObject("krr").getDouble("mean"))
          .as(set)
          .isCloseTo(expected("krr", set), within(1e-12));
    }
  }

  @Test
  void ensembleDoesNotCollapseOnAWideSet() throws Exception {
    assertThat(evaluate("GunPoint", "ensemble").getObject("ensemble").getDouble("mean"))
        .isLessThan(expected("krr", "GunPoint") + 0.1);
  }

  @Test
  void localHasNumPysErrors() throws Exception {
    for (String set : List.of("GunPoint", "ECG200", "Lightning7", "MedicalImages")) {
      JsonObject methods = evaluate(set, "local,local:estimator=chain");
      assertThat(methods.getObject("local").getDouble("mean"))
          .as(set)
          .isCloseTo(expected("local", set), within(1e-12));
      assertThat(methods.getObject("local:estimator=chain").getDouble("mean"))
          .as(set)
          .isCloseTo(expected("chain", set), within(1e-12));
    }
  }
}
