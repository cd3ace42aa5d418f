package org.covscatter.experiments.internal.folds;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.Text;

/**
 * One method on one split.
 *
 * @param notes without a result, one note that says why
 * @param thrown what went wrong, unless the method merely refused the data
 */
record Attempt<T>(Optional<T> result, List<Note> notes, Optional<Throwable> thrown) {
  private static final int MOST_NOTES_IN_A_REASON = 3;

  static <T> Attempt<T> succeeded(T result, List<Note> notes) {
    return new Attempt<>(Optional.of(result), notes, Optional.empty());
  }

  /** The method's notes join the reason, since they say why its candidates were skipped. */
  static <T> Attempt<T> refused(
      InvalidInputException refusal, List<Note> notes, Optional<OutOfMemoryError> outOfMemory) {
    Note reason =
        notes.stream()
            .limit(MOST_NOTES_IN_A_REASON)
            .reduce(refusal.note(), (first, next) -> Note.of(first.kind(), "%s; %s", first, next));
    return new Attempt<>(Optional.empty(), List.of(reason), outOfMemory.map(error -> error));
  }

  static <T> Attempt<T> failed(Throwable thrown) {
    String where =
        Stream.of(thrown.getStackTrace())
            .filter(frame -> frame.getModuleName() == null)
            .findFirst()
            .map(frame -> " at " + frame)
            .orElse("");
    Note reason =
        thrown instanceof OutOfMemoryError
            ? Note.of(
                StudyNote.NO_RESULT,
                "it ran out of memory (%s); raise %s",
                Text.printable(String.valueOf(thrown.getMessage())),
                UserOption.HEAP)
            : Note.of(StudyNote.NO_RESULT, "it threw %s", Text.printable(thrown + where));
    return new Attempt<>(Optional.empty(), List.of(reason), Optional.of(thrown));
  }

  boolean ranOutOfMemory() {
    return thrown.filter(OutOfMemoryError.class::isInstance).isPresent();
  }
}
