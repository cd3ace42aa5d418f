package org.covscatter.experiments.internal.folds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.internal.threads.Workers;

/**
 * What a run gave.
 *
 * @param results for each method that ran on all splits, a result a split
 * @param skipped the reason for each method that didn't
 * @param thrown what went wrong in those methods that didn't merely refuse the data
 */
public record RunResults<T>(
    Map<String, List<T>> results,
    Map<String, Note> skipped,
    Map<String, Throwable> thrown,
    List<Note> notes) {
  /** Returns the reason for each method that threw or ran out of memory. */
  public Map<String, Note> failures() {
    Map<String, Note> reasons = new LinkedHashMap<>(skipped);
    reasons.keySet().retainAll(thrown.keySet());
    return reasons;
  }

  /** Returns the error for a method without a result, or throws what that method threw. */
  public InvalidInputException noResult(String method) {
    Workers.rethrow(thrown.get(method));
    Note reason = Objects.requireNonNull(skipped.get(method));
    return InvalidInputException.of(reason.kind(), "%s has no result: %s", method, reason);
  }

  /**
   * Gathers each split's attempts, which are in the order of the methods. Fails if no method has a
   * result.
   */
  static <T> RunResults<T> of(List<String> methods, List<List<Attempt<T>>> splits) {
    Map<String, List<T>> results = new LinkedHashMap<>();
    Map<String, Note> skipped = new LinkedHashMap<>();
    Map<String, Throwable> thrown = new LinkedHashMap<>();
    Set<Note> notes = new LinkedHashSet<>();
    for (String name : methods) {
      List<Attempt<T>> attempts =
          splits.stream().map(split -> split.get(methods.indexOf(name))).toList();
      // A fault matters more than a refusal, whichever split had it.
      Optional<Attempt<T>> failed =
          attempts.stream()
              .filter(attempt -> attempt.result().isEmpty())
              .min(Comparator.comparing(attempt -> attempt.thrown().isEmpty()));
      if (failed.isPresent()) {
        Note reason = failed.get().notes().get(0);
        skipped.put(name, reason);
        failed.get().thrown().ifPresent(cause -> thrown.put(name, cause));
        notes.add(Note.of(StudyNote.NO_RESULT, "%s has no result: %s", name, reason));
      } else {
        results.put(
            name, attempts.stream().map(attempt -> attempt.result().orElseThrow()).toList());
        List<Note> ofMethod = new ArrayList<>();
        attempts.forEach(attempt -> addUnlessRepeated(ofMethod, attempt.notes()));
        ofMethod.forEach(note -> notes.add(Note.of(note.kind(), "%s: %s", name, note)));
      }
    }
    RunResults<T> run = new RunResults<>(results, skipped, thrown, List.copyOf(notes));
    if (results.isEmpty()) {
      throw run.noResult(thrown.keySet().stream().findFirst().orElse(methods.get(0)));
    }
    return run;
  }

  /** Adds the later notes, except those that repeat an earlier one with other figures. */
  public static void addUnlessRepeated(List<Note> earlier, List<Note> later) {
    earlier.addAll(
        later.stream().filter(note -> earlier.stream().noneMatch(note::repeats)).toList());
  }
}
