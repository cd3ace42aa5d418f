package org.covscatter.experiments.internal.folds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.internal.threads.Workers;
import org.covscatter.internal.words.Text;

/**
 * What a run gave.
 *
 * @param results for each method that ran on all splits, a result a split
 * @param skipped the reason for each method that didn't
 * @param failed what those methods threw that didn't merely refuse the data
 */
public record RunResults<T>(
    Map<String, List<T>> results,
    Map<String, String> skipped,
    Map<String, Throwable> failed,
    List<String> notes) {
  /** One method on one split. Without a result, the notes say why. */
  record Attempt<T>(Optional<T> result, List<String> notes, Optional<Throwable> thrown) {
    static <T> Attempt<T> failed(Throwable thrown) {
      String cause =
          thrown instanceof OutOfMemoryError
              ? "it ran out of memory (" + thrown.getMessage() + "); raise -Xmx"
              : "it threw "
                  + thrown
                  + Stream.of(thrown.getStackTrace())
                      .filter(frame -> frame.getModuleName() == null)
                      .findFirst()
                      .map(frame -> " at " + frame)
                      .orElse("");
      return new Attempt<>(Optional.empty(), List.of(Text.printable(cause)), Optional.of(thrown));
    }

    boolean ranOutOfMemory() {
      return thrown.filter(OutOfMemoryError.class::isInstance).isPresent();
    }
  }

  /** Returns the reason for each method that failed. */
  public Map<String, String> failures() {
    Map<String, String> reasons = new LinkedHashMap<>(skipped);
    reasons.keySet().retainAll(failed.keySet());
    return reasons;
  }

  /** Returns the error for a method without a result, or throws what that method threw. */
  public InvalidInputException noResult(String method) {
    Workers.rethrow(failed.get(method));
    return InvalidInputException.of("%s has no result: %s", method, skipped.get(method));
  }

  /**
   * Gathers each split's attempts, which are in the order of the methods. Fails if no method has a
   * result.
   */
  static <T> RunResults<T> of(List<String> methods, List<List<Attempt<T>>> splits) {
    Map<String, List<T>> results = new LinkedHashMap<>();
    Map<String, String> skipped = new LinkedHashMap<>();
    Map<String, Throwable> thrown = new LinkedHashMap<>();
    Set<String> notes = new LinkedHashSet<>();
    for (String name : methods) {
      List<Attempt<T>> attempts =
          splits.stream().map(split -> split.get(methods.indexOf(name))).toList();
      Optional<Attempt<T>> failed =
          attempts.stream()
              .filter(attempt -> attempt.result().isEmpty())
              .min(Comparator.comparing(attempt -> attempt.thrown().isEmpty()));
      if (failed.isPresent()) {
        skipped.put(name, String.join("; ", failed.get().notes()));
        failed.get().thrown().ifPresent(cause -> thrown.put(name, cause));
        notes.add(name + " has no result: " + skipped.get(name));
      } else {
        results.put(
            name, attempts.stream().map(attempt -> attempt.result().orElseThrow()).toList());
        withoutEchoes(attempts).forEach(note -> notes.add(name + ": " + note));
      }
    }
    RunResults<T> run = new RunResults<>(results, skipped, thrown, List.copyOf(notes));
    if (results.isEmpty()) {
      throw run.noResult(thrown.keySet().stream().findFirst().orElse(methods.get(0)));
    }
    return run;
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
