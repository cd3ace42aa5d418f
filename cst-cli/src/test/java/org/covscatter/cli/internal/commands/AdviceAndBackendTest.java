package org.covscatter.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdviceAndBackendTest {
  private static final String ROWS = "id,a,b,y\np,1,2,3\nq,2,1,5\nr,4,5,4\ns,3,3,9\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "id,a,b/x,1,2/y,,3 | --threads=1 | give --missing drop or --missing mean",
        "id,a,b/x,1,2/y,2,3 | --id=who | --id 'who'",
        "id,a,b/x,1,2/y,2,3 | --exclude=ids() | --exclude 'ids()' matches no column",
        "id,a,b/x,1,2/y,2,3 | --features=c | --features 'c' matches no column",
        "id,a,b/x,1,2/y,2,3 | --target=sex | --target 'sex'",
        "id,a,b/x,1,2/y,2,3 | --labels=l.csv | --labels supplies only a target; name it with --target",
        "id,a,b/x,1,2/y,2,3 | --header-row=9 | which --header-row names",
        "0,1,2/3,4,5/6,7,9 | --threads=1 | give --header-row 1, or --header-row 0",
        "id,a,b/x,1,2/y,2,3 | --backend=gpu | installed: indarray, nd4j"
      })
  void adviceNamesTheCommandsOptions(String table, String option, String advice) {
    CommandRun.withInput(table.replace('/', '\n'), "transform", "-", option).isRefused(advice);
  }

  @Test
  void eachCommandGivesTheSameAnswerOnEitherBackend(@TempDir Path folder) throws Exception {
    Path data = Files.writeString(folder.resolve("data.csv"), ROWS);
    Path model = folder.resolve("model.cst");
    CommandRun.of(
            "train",
            data,
            "--target=y",
            "--method=hann",
            "--layers=2",
            "--model",
            model,
            "--backend=indarray")
        .succeeds();
    for (String command : List.of("transform", "predict")) {
      double[][] plain =
          TransformCommandsTest.numbers(
              CommandRun.of(command, data, "--model", model, "--backend=indarray").succeeds().out(),
              1);
      double[][] tuned =
          TransformCommandsTest.numbers(
              CommandRun.of(command, data, "--model", model).succeeds().out(), 1);
      assertThat(plain.length).isEqualTo(4);
      for (int row = 0; row < plain.length; row++) {
        assertThat(plain[row]).containsExactly(tuned[row], within(1e-9));
      }
    }
  }
}
