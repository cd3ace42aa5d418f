package org.covscatter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.ErrorKind;
import org.covscatter.internal.words.FitNote;
import org.junit.jupiter.api.Test;

class NoteTest {
  private static final Note.Wording WITHOUT_METRIC =
      (option, value, inJava) ->
          option.equals("metric") ? Optional.empty() : Optional.of(option + "=" + value);

  private static Note note(String format, Object... arguments) {
    return Note.of(FitNote.DEAD_FILTERS, format, arguments);
  }

  @Test
  void eachFrontEndWordsTheOptions() {
    Note note = note("%,d rows are few; try %s", 1200, UserOption.FOLDS.with(10));
    assertThat(note).hasToString("1,200 rows are few; try folds(10)");
    assertThat(note.text(WITHOUT_METRIC)).isEqualTo("1,200 rows are few; try folds=10");
    assertThat(note.options()).containsExactly("folds");
  }

  @Test
  void adviceOnAnOptionThatAFrontEndLacksIsLeftOut() {
    Note note =
        note(
            "class %s is rare; evaluate with %s; or try %s",
            "'a; b'", UserOption.METRIC, UserOption.FOLDS.with(5));
    assertThat(note.text(WITHOUT_METRIC)).isEqualTo("class 'a; b' is rare; or try folds=5");
  }

  @Test
  void aUsersTextIsNeverReworded() {
    assertThat(note("no column %s", "folds(10) %d").text(WITHOUT_METRIC))
        .isEqualTo("no column folds(10) %d");
  }

  @Test
  void aNoteInsideAnotherKeepsItsOptions() {
    Note inner =
        InvalidInputException.of(
                ErrorKind.TOO_LARGE, "too few groups; try %s", UserOption.FOLDS.with(2))
            .note();
    assertThat(inner.kind()).isEqualTo(ErrorKind.TOO_LARGE);
    assertThat(note("skipped: %s", inner).text(WITHOUT_METRIC))
        .isEqualTo("skipped: too few groups; try folds=2");
  }

  @Test
  void notesRepeatEachOtherIfOnlyTheirFiguresDiffer() {
    assertThat(note("%d rows of %s", 3, "h1").repeats(note("%d rows of %s", 40, "h1"))).isTrue();
    assertThat(note("%d rows of %s", 3, "h1").repeats(note("%d rows of %s", 3, "h2"))).isFalse();
  }
}
