package org.covscatter.experiments.internal.profile;

import com.grack.nanojson.JsonObject;
import java.util.stream.Stream;
import org.covscatter.internal.settings.ModelJson;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A profile's exact figures, for programs: as JSON and as tidy tables. */
public record ProfileData(ProfileResults results) {
  public JsonObject toJson() {
    JsonObject tasks = new JsonObject();
    JsonObject means = new JsonObject();
    JsonObject json =
        ModelJson.object(
            "against",
            results.reference(),
            "findings",
            new ProfileSentences(results).all(),
            "tasks",
            tasks,
            "curveMeans",
            means);
    for (TaskResult taskResult : results.taskResults()) {
      if (!taskResult.planted()) {
        json.put("table", json(taskResult));
      } else if (taskResult.parts().size() == 1) {
        tasks.put(taskResult.name(), json(taskResult));
      } else {
        taskResult.apart().forEach(part -> tasks.putIfAbsent(part.name(), json(part)));
        means.put(taskResult.name(), json(taskResult));
      }
    }
    for (ProfileResults.BankTable bankTable : results.bankTables()) {
      JsonObject banks = new JsonObject();
      for (BankFacts facts : bankTable.banks()) {
        banks.put(
            facts.family(),
            ModelJson.object(
                "error",
                facts.error(),
                "drift",
                facts.drift(),
                "settings",
                ModelJson.settings(facts.bank()),
                "frameBounds",
                ModelJson.object("lower", facts.frame().lower(), "upper", facts.frame().upper()),
                "slope",
                facts.slope(),
                "microseconds",
                facts.microseconds()));
      }
      (bankTable.first().planted() ? json : json.getObject("table")).put("families", banks);
    }
    return json;
  }

  private JsonObject json(TaskResult taskResult) {
    JsonObject methods = new JsonObject();
    for (String method : results.methods()) {
      JsonObject ofMethod =
          ModelJson.object(
              "errors",
              taskResult.errors(method),
              "mean",
              taskResult.mean(method),
              "standardError",
              taskResult.standardError(method));
      results
          .contrast(method, taskResult)
          .ifPresent(
              one ->
                  ofMethod.put(
                      "difference",
                      ModelJson.object(
                          "mean",
                          one.difference(),
                          "low",
                          one.test().low(),
                          "high",
                          one.test().high(),
                          "p",
                          one.test().p(),
                          "holmP",
                          one.holmP())));
      methods.put(method, ofMethod);
    }
    return ModelJson.object("bayes", taskResult.bayesError(), "methods", methods);
  }

  /** Returns a row for each task, method and draw. */
  public Table draws() {
    Table table =
        Table.create(
            "results",
            StringColumn.create("task"),
            StringColumn.create("method"),
            IntColumn.create("draw"),
            DoubleColumn.create("error"));
    for (TaskScores part :
        results.taskResults().stream()
            .flatMap(taskResult -> taskResult.parts().stream())
            .toList()) {
      for (String method : results.methods()) {
        double[] errors = part.errors(method);
        for (int draw = 0; draw < errors.length; draw++) {
          Row row = table.appendRow();
          row.setString("task", part.name());
          row.setString("method", method);
          row.setInt("draw", draw);
          row.setDouble("error", errors[draw]);
        }
      }
    }
    return table;
  }

  /**
   * Returns a row for each task and method. A curve has rows for its mean, and then for its
   * variants.
   */
  public Table summary() {
    Table table =
        Table.create("summary", StringColumn.create("task"), StringColumn.create("method"));
    Stream.of("mean", "standardError", "bayes", "drift", "difference", "low", "high", "p", "holmP")
        .forEach(name -> table.addColumns(DoubleColumn.create(name)));
    for (TaskResult taskResult :
        Stream.concat(
                results.taskResults().stream(),
                results.curves().stream().flatMap(curve -> curve.apart().stream()))
            .toList()) {
      for (String method : results.methods()) {
        Row row = table.appendRow();
        row.setString("task", taskResult.name());
        row.setString("method", method);
        row.setDouble("mean", taskResult.mean(method));
        row.setDouble("standardError", taskResult.standardError(method));
        row.setDouble("bayes", taskResult.bayesError());
        row.setDouble("drift", taskResult.drift(method));
        results
            .contrast(method, taskResult)
            .ifPresent(
                one -> {
                  row.setDouble("difference", one.difference());
                  row.setDouble("low", one.test().low());
                  row.setDouble("high", one.test().high());
                  row.setDouble("p", one.test().p());
                  row.setDouble("holmP", one.holmP());
                });
      }
    }
    return table;
  }
}
