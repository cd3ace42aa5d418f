package org.covscatter.experiments.internal.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.covscatter.Note;
import org.covscatter.experiments.internal.methods.ProfileMethods;

/**
 * All that a profile found.
 *
 * @param families those with a result on every task, the reference included
 * @param bankTables for the planted tasks together, and for the user's table
 */
public record ProfileResults(
    List<String> controls,
    List<String> families,
    String reference,
    List<TaskResult> taskResults,
    List<Contrast> contrasts,
    List<BankTable> bankTables,
    Map<String, Note> failures,
    List<Note> notes) {
  /**
   * The families' banks on the planted tasks, or on the user's table. {@code first} gives the
   * errors' unit.
   */
  public record BankTable(String where, TaskResult first, List<BankFacts> banks) {}

  static ProfileResults of(
      List<String> asked,
      String reference,
      List<TaskResult> taskResults,
      Map<String, Note> failures,
      List<Note> notes) {
    Predicate<String> complete =
        method ->
            taskResults.stream()
                .flatMap(taskResult -> taskResult.parts().stream())
                .allMatch(part -> part.methods().containsKey(method));
    List<String> families = asked.stream().filter(complete).toList();
    List<BankTable> bankTables = new ArrayList<>();
    for (boolean planted : new boolean[] {true, false}) {
      List<TaskResult> kind =
          taskResults.stream().filter(taskResult -> taskResult.planted() == planted).toList();
      if (!kind.isEmpty()) {
        bankTables.add(
            new BankTable(
                planted ? "the planted tasks" : "your table",
                kind.get(0),
                families.stream().map(family -> BankFacts.of(family, kind)).toList()));
      }
    }
    return new ProfileResults(
        ProfileMethods.CONTROLS.stream().filter(complete).toList(),
        families,
        reference,
        taskResults,
        Contrast.all(families, reference, taskResults),
        bankTables,
        failures,
        notes);
  }

  List<String> methods() {
    return Stream.concat(controls.stream(), families.stream()).toList();
  }

  /** Returns the tasks that are the mean of several variants, and so have a curve. */
  List<TaskResult> curves() {
    return taskResults.stream().filter(taskResult -> taskResult.parts().size() > 1).toList();
  }

  Optional<Contrast> contrast(String method, TaskResult taskResult) {
    return contrasts.stream()
        .filter(
            one -> one.family().equals(method) && one.taskResult().name().equals(taskResult.name()))
        .findFirst();
  }
}
