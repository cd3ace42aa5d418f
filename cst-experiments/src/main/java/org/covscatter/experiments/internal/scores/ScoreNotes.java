package org.covscatter.experiments.internal.scores;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.covscatter.Note;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.internal.protocol.TargetNotes;
import org.covscatter.internal.messages.UserOption;

/** What a reader must know of an evaluation's scores before publishing them. */
public final class ScoreNotes {
  private ScoreNotes() {}

  public static List<Note> of(Scores scores) {
    List<Note> notes = new ArrayList<>(scores.notes());
    if (scores.data().hasClasses()) {
      Map<List<Integer>, List<String>> missed = new LinkedHashMap<>();
      for (String method : scores.methods()) {
        List<Integer> classes = scores.classScores(method).neverPredicted();
        // The method mean names one class by design.
        if (!classes.isEmpty() && !method.equals("mean")) {
          missed.computeIfAbsent(classes, absent -> new ArrayList<>()).add(method);
        }
      }
      missed.forEach(
          (classes, methods) ->
              notes.add(
                  TargetNotes.neverPredicted(
                      scores.data(), classes, "by " + String.join(", ", methods))));
    }
    if (scores.lacksScores() && scores.splits().size() > 1) {
      notes.add(
          Note.of(
              StudyNote.NO_INTERVAL,
              "there is no interval or p, since the test rows of %,d of the %,d splits lack a class and so have no %s; fewer, larger %s may each hold every class",
              scores.splitsLackingAClass(),
              scores.splits().size(),
              scores.data().metric().label(),
              UserOption.FOLDS));
    }
    return notes;
  }
}
