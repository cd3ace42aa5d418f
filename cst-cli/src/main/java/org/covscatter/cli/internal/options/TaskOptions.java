package org.covscatter.cli.internal.options;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.covscatter.InvalidInputException;
import org.covscatter.Predictor;
import org.covscatter.cli.internal.console.OutsideRows;
import org.covscatter.cli.internal.console.Streams;
import org.covscatter.data.Chunk;
import org.covscatter.data.RowGroups;
import org.covscatter.data.Table;
import org.covscatter.data.Task;
import org.covscatter.experiments.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * What is predicted, and which rows belong together, for every command that learns from a target.
 */
public final class TaskOptions {
  @Option(
      names = "--group",
      paramLabel = "COL",
      order = 20,
      description =
          "A column of families, sites or subjects, whose rows stay together. Repeated IDs always do.")
  private @Nullable String group;

  @Option(
      names = "--task",
      paramLabel = "regression|classification",
      order = 21,
      description = "What the target is (default: classification if it is words).")
  private @Nullable NamedTask task;

  private String target = "";

  private enum NamedTask {
    REGRESSION,
    CLASSIFICATION
  }

  /** Returns the name of the column that {@link #read} took for the target. */
  public String target() {
    return target;
  }

  public boolean anyGiven() {
    return group != null || task != null;
  }

  /**
   * Gives the study its data, in order if that is asked for, and returns the rows' IDs.
   *
   * @param test the files of the test rows, if those are given apart from the data
   */
  public List<String> read(
      InputOptions input,
      List<Path> data,
      List<Path> test,
      OrderOptions order,
      Study.Builder study,
      Streams streams)
      throws IOException {
    Task kind = task == null ? Task.EITHER : Task.valueOf(task.name());
    try (Table table = input.openToSplit(data, kind, group, order.column(), streams)) {
      target =
          input
              .target()
              .or(table::targetName)
              .orElseThrow(
                  () -> new InvalidInputException("name the column to predict with --target"));
      RowGroups groups = table.groups();
      streams.printNotes(groups.detailedNotes());
      order.addTo(study.groups(groups.names()), table);
      Chunk rows = addData(table, study);
      if (!test.isEmpty()) {
        Task trainTask = table.classes().isEmpty() ? Task.REGRESSION : Task.CLASSIFICATION;
        try (Table testTable =
            input.openToTest(test, rows.features(), trainTask, group, order.column(), streams)) {
          addTestData(testTable, study);
        }
      }
      return rows.ids();
    }
  }

  private static void addTestData(Table table, Study.Builder study) throws IOException {
    Chunk rows = table.readAll();
    if (table.classes().isEmpty()) {
      study.testData(rows.features(), rows.targets());
    } else {
      study.testClasses(rows.features(), table.classes());
    }
    study.testIds(rows.ids()).testGroups(table.groups().names());
  }

  /**
   * Gives the study a model's columns and its target, and notes data that is unlike the model's.
   */
  public void readFor(
      Predictor model, InputOptions input, List<Path> data, Study.Builder study, Streams streams)
      throws IOException {
    if (anyGiven()) {
      throw new InvalidInputException(
          "a saved model has its own task, and is scored on all rows; drop --group and --task");
    }
    try (Table table = input.openToScore(model, data, streams)) {
      OutsideRows outside = new OutsideRows(model.members().get(0).transform());
      outside.add(addData(table, study));
      outside.printNotes(streams);
    }
  }

  private static Chunk addData(Table table, Study.Builder study) throws IOException {
    Chunk rows = table.readAll();
    if (table.classes().isEmpty()) {
      study.data(rows.features(), rows.targets());
    } else {
      study.classes(rows.features(), table.classes());
    }
    study.ids(table.idName().orElse("id"), rows.ids()).checksum(table.sha256());
    return rows;
  }
}
