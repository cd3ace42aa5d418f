package org.covscatter.experiments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.covscatter.Note;
import org.covscatter.experiments.internal.notes.StudyNote;

/** The result of a {@link Study}, for people and for programs. Immutable. */
public interface Report {
  /** Returns the tables, for a terminal. */
  String toText();

  /** Returns one JSON object, with every split's figures. */
  String toJson();

  /**
   * Writes one self-contained HTML page, with SVG plots and what it takes to repeat the run. An
   * earlier file is replaced atomically.
   */
  void writeReport(Path file) throws IOException;

  /**
   * Writes each of the page's figures as an SVG file, and its numbers as CSV, in a folder that is
   * made if need be.
   */
  default void writeFigures(Path folder) throws IOException {
    throw new UnsupportedOperationException("this report has no figures");
  }

  /** Writes the main table as {@code .csv}, or rounded as {@code .md} or {@code .tex}. */
  default void writeTable(Path file) throws IOException {
    throw new UnsupportedOperationException("this report has no table");
  }

  /** Returns what the user should know, a line each: candidates that were skipped, and warnings. */
  List<String> notes();

  /**
   * Returns the {@link #notes}, each with its kind, its severity and the options that it advises.
   */
  default List<Note> detailedNotes() {
    return notes().stream().map(text -> Note.of(StudyNote.FROM_PLUGIN, "%s", text)).toList();
  }

  /**
   * Returns the cause for each method that threw an exception or ran out of memory. The other
   * methods' results are whole.
   */
  default Map<String, String> failures() {
    return Map.of();
  }
}
