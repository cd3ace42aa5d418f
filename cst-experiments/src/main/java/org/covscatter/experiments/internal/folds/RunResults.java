package org.covscatter.experiments.internal.folds;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.covscatter.InvalidInputException;

/**
 * What a run gave.
 *
 * @param results for each method that ran on all splits, a result a split
 * @param skipped the reason for each method that didn't
 */
public record RunResults<T>(
    Map<String, List<T>> results, Map<String, String> skipped, List<String> notes) {
  /** One method on one split. Without a result, the notes say why. */
  record Attempt<T>(Optional<T> result, List<String> notes) {}

  /**
   * Gathers each split's attempts, which are in the order of the methods. Fails if no method has a
   * result.
   */
  static <T> RunResults<T> of(List<String> methods, List<List<Attempt<T>>> splits) {
    Map<String, List<T>> results = new LinkedHashMap<>();
    Map<String, String> skipped = new LinkedHashMap<>();
    Set<String> notes = new LinkedHashSet<>();
    for (String name : methods) {
      List<Attempt<T>> attempts =
          splits.stream().map(split -> split.get(methods.indexOf(name))).toList();
      Optional<Attempt<T>> failed =
          attempts.stream().filter(attempt -> attempt.result().isEmpty()).findFirst();
      if (failed.isPresent()) {
        skipped.put(name, String.join("; ", failed.get().notes()));
        notes.add(name + " has no result: " + skipped.get(name));
      } else {
        results.put(
            name, attempts.stream().map(attempt -> attempt.result().orElseThrow()).toList());
        withoutEchoes(attempts).forEach(note -> notes.add(name + ": " + note));
      }
    }
    if (results.isEmpty()) {
      throw new InvalidInputException(notes.iterator().next());
    }
    return new RunResults<>(results, skipped, List.copyOf(notes));
  }

  /** Returns the notes, but for those that repeat an earlier split's with other figures. */
  private static <T> List<String> withoutEchoes(List<Attempt<T>> attempts) {

    Set<String> said = new HashSet<>();
    List<String> notes = new ArrayList<>();
    for (Attempt<T> attempt : attempts) {
      attempt.notes().stream().filter(note -> !said.contains(wording(note))).forEach(notes::add);
      attempt.notes().stream().map(RunResults::wording).forEach(said::add);
    }
    return notes;
  }

  /** Returns a note without its figures. */
  public static String wording(String note) {
    return note.replaceAll("\\d[\\d.,e+]*", "#");
  }
}
