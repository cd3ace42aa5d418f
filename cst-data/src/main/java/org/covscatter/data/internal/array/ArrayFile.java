package org.covscatter.data.internal.array;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Collectors;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.data.internal.io.ByteStore;
import org.covscatter.data.internal.io.InputFile;
import org.covscatter.data.internal.io.InputLimits;
import org.covscatter.data.internal.layout.LayoutHints;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.notes.ReadNote;
import org.covscatter.data.internal.source.NpyTable;
import org.covscatter.data.internal.source.ParsedTable;
import org.covscatter.data.internal.source.SourceTable;
import org.covscatter.internal.files.NpyHeader;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.Text;
import org.jspecify.annotations.Nullable;

/** Picks one variable of an {@code .npz} or {@code .mat} file, and presents it as a table. */
public final class ArrayFile {
  private static final int MAX_LISTED = 12;

  private ArrayFile() {}

  /** Tells whether a file that starts with these bytes holds named arrays. */
  public static boolean matches(byte[] start) {
    return NpzArchive.matches(start) || MatDirectory.matches(start);
  }

  /** Reads the named variable, or without a name the only one that fits the role. */
  public static SourceTable read(
      InputFile input, @Nullable String name, ArrayRole role, LayoutHints hints)
      throws IOException {
    String file = input.name();
    ByteStore bytes = input.seekableContent(InputLimits.ARRAY_FILE_BYTES);
    ArrayLimits.requireSize(file + " holds", (double) bytes.size());
    List<Variable> variables =
        NpzArchive.matches(input.start())
            ? new NpzArchive(file, bytes).variables()
            : new MatDirectory(file, bytes).variables();
    if (variables.isEmpty()) {
      throw InvalidInputException.of("%s holds no variables", file);
    }
    String target = role == ArrayRole.LABELS ? hints.roles().target() : null;
    String wanted =
        name == null
                && !isPosition(target)
                && variables.stream().anyMatch(variable -> variable.name().equals(target))
            ? target
            : name;
    Variable chosen = wanted == null ? only(file, variables, role) : named(file, variables, wanted);
    requireTable(file, chosen, role);
    ByteStore cells = input.newSpool();
    NpyHeader layout = chosen.values().copyTo(cells);
    boolean isVector = role == ArrayRole.LABELS && (chosen.isVector() || chosen.strings());
    String vectorName = !isVector ? null : isPosition(target) ? "c0" : chosen.name();
    if (isVector && !chosen.strings()) {
      // MATLAB has no arrays of one axis, and SciPy saves them as 1 x n.
      long length = chosen.shape().stream().reduce(1L, Math::max);
      layout = new NpyHeader(layout.type(), false, List.of(length), layout.length());
    }
    List<Note> notes =
        wanted == null && variables.size() > 1
            ? List.of(
                Note.of(
                    ReadNote.CHOSE_ARRAY,
                    "read %s of %s as %s, and no other of its %,d variables (choose with %s)",
                    chosen.describe(),
                    file,
                    role.purpose,
                    variables.size(),
                    UserOption.ARRAYS))
            : List.of();
    return vectorName != null && chosen.strings()
        ? new ParsedTable(input, TextVector.of(file, vectorName, cells, layout, notes), hints)
        : new NpyTable(input, cells, layout, hints, vectorName, notes);
  }

  /** Reads a {@code .npy} file of labels, which may be strings. */
  public static SourceTable readLabels(InputFile input, LayoutHints hints) throws IOException {
    NpyHeader header;
    try (InputStream in = input.content()) {
      header = NpyHeader.read(in, input.name());
    }
    return TextVector.matches(header)
        ? new ParsedTable(
            input,
            TextVector.of(input.name(), "c0", input.seekableContent(), header, List.of()),
            hints)
        : new NpyTable(input, hints);
  }

  /**
   * Tells whether the target is {@code c0}, which names a vector as well as its variable's name
   * does.
   */
  private static boolean isPosition(@Nullable String target) {
    return target != null && target.strip().equalsIgnoreCase("c0");
  }

  private static Variable only(String file, List<Variable> variables, ArrayRole role) {
    List<Variable> fitting =
        variables.stream()
            .filter(variables.stream().anyMatch(role::fits) ? role::fits : role::fitsAsFallback)
            .toList();
    if (fitting.isEmpty()) {
      throw InvalidInputException.of(
          "%s has no %s to be %s; it has %s", file, role.form, role.purpose, list(variables));
    } else if (fitting.size() > 1) {
      throw InvalidInputException.of(
          ReadError.AMBIGUOUS_ARRAY,
          "%s has several variables that could be %s: %s; %s",
          file,
          role.purpose,
          list(fitting),
          role.advice);
    }
    return fitting.get(0);
  }

  private static Variable named(String file, List<Variable> variables, String name) {
    List<Variable> found =
        variables.stream().filter(variable -> variable.name().equals(name)).toList();
    if (found.size() != 1) {
      throw InvalidInputException.of(
          ReadError.UNKNOWN_ARRAY,
          "%s has %s array %s; it has %s",
          file,
          found.isEmpty() ? "no" : "more than one",
          Text.quote(name),
          list(variables));
    }
    return found.get(0);
  }

  private static void requireTable(String file, Variable variable, ArrayRole role) {
    String fault;
    boolean labels = role == ArrayRole.LABELS;
    int maxAxes = role == ArrayRole.DATA ? 3 : 2;
    if (variable.unsupportedType() != null && !(labels && variable.strings())) {
      fault =
          "is no array of real numbers"
              + (labels
                  ? "; save classes as a vector of strings, with astype(str) in NumPy or cellstr in MATLAB"
                  : "");
    } else if (variable.shape().isEmpty() || variable.shape().size() > maxAxes) {
      fault =
          "has "
              + variable.shape().size()
              + " axes; expected two"
              + (maxAxes == 3 ? ", or three: samples, channels and time" : "");
    } else if (variable.shape().contains(0L)) {
      fault = "is empty";
    } else if (role == ArrayRole.GRAPH && !variable.isSquare()) {
      fault = "is not square, as a graph is";
    } else {
      return;
    }
    throw InvalidInputException.of("%s: %s %s", file, variable.describe(), fault);
  }

  private static String list(List<Variable> variables) {
    int more = variables.size() - MAX_LISTED;
    return variables.stream()
        .limit(MAX_LISTED)
        .map(Variable::describe)
        .collect(Collectors.joining(", ", "", more > 0 ? " and " + more + " more" : ""));
  }
}
