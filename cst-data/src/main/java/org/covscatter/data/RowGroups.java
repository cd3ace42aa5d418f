package org.covscatter.data;

import java.util.List;
import org.covscatter.Note;

/**
 * The groups of rows that belong together, such as families or sites, from {@link Table#groups}.
 * Rows that share an ID belong together too, but that isn't recorded here.
 *
 * @param names each row's group, or "" if it has none; an empty list if no column gives groups
 * @param notes what a user should know, such as a column that looks like a repeated subject
 * @param detailedNotes the same notes with their kinds, and the options that they advise
 */
public record RowGroups(List<String> names, List<String> notes, List<Note> detailedNotes) {
  /** Copies the lists. */
  public RowGroups {
    names = List.copyOf(names);
    notes = List.copyOf(notes);
    detailedNotes = List.copyOf(detailedNotes);
  }

  /** Makes groups whose notes are only text. */
  public RowGroups(List<String> names, List<String> notes) {
    this(names, notes, List.of());
  }
}
