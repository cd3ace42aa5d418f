package org.covscatter.data.internal.array;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.io.ByteStore;
import org.covscatter.data.internal.io.InputFile;
import org.covscatter.data.internal.io.InputLimits;
import org.covscatter.data.internal.layout.LayoutHints;
import org.covscatter.data.internal.source.NpyTable;
import org.covscatter.internal.files.NpyHeader;
import org.covscatter.internal.words.Text;
import org.jspecify.annotations.Nullable;

/** Picks one variable of an {@code .npz} or {@code .mat} file, and presents it as a table. */
public final class ArrayFile {
  private static final int MOST_LISTED = 12;

  private ArrayFile() {}

  /** Tells whether a file that starts with these bytes holds named arrays. */
  public static boolean matches(byte[] start) {
    return NpzArchive.matches(start) || MatDirectory.matches(start);
  }

  /** Reads the named variable, or without a name the only one that fits the role. */
  public static NpyTable read(
      InputFile input, @Nullable String name, ArrayRole role, LayoutHints hints)
      throws IOException {
    String file = input.name();
    ByteStore bytes = input.seekableContent(InputLimits.ARRAY_FILE_BYTES);
    ArrayLimits.requireSize(file + " holds", (double) bytes.size());
    List<Variable> all =
        NpzArchive.matches(input.start())
            ? new NpzArchive(file, bytes).variables()
            : new MatDirectory(file, bytes).variables();
    if (all.isEmpty()) {
      throw InvalidInputException.of("%s holds no variables", file);
    }
    Variable chosen = name == null ? only(file, all, role) : named(file, all, name);
    requireTable(file, chosen, role);
    ByteStore cells = input.newSpool();
    NpyHeader layout = chosen.values().copyTo(cells);
    if (role == ArrayRole.LABELS && chosen.isVector()) {
      // MATLAB has no arrays of one axis, and SciPy saves them as 1 x n.
      long length = chosen.shape().stream().reduce(1L, Math::max);
      layout = new NpyHeader(layout.type(), false, List.of(length), layout.length());
    }
    List<String> notes =
        name == null && all.size() > 1
            ? List.of(
                Text.format(
                    "read %s of %s as %s, and no other of its %,d variables (choose with arrays())",
                    chosen.describe(), file, role.purpose, all.size()))
            : List.of();
    return new NpyTable(input, cells, layout, hints, notes);
  }

  private static Variable only(String file, List<Variable> all, ArrayRole role) {
    List<Variable> fitting = all.stream().filter(role::fits).toList();
    if (fitting.isEmpty()) {
      throw InvalidInputException.of(
          "%s has no %s to be %s; it has %s", file, role.form, role.purpose, list(all));
    } else if (fitting.size() > 1) {
      throw InvalidInputException.of(
          "%s has several variables that could be %s: %s; %s",
          file, role.purpose, list(fitting), role.advice);
    }
    return fitting.get(0);
  }

  private static Variable named(String file, List<Variable> all, String name) {
    List<Variable> found = all.stream().filter(each -> each.name().equals(name)).toList();
    if (found.size() != 1) {
      throw InvalidInputException.of(
          "%s has %s array %s; it has %s",
          file, found.isEmpty() ? "no" : "more than one", Text.quote(name), list(all));
    }
    return found.get(0);
  }

  private static void requireTable(String file, Variable variable, ArrayRole role) {
    String fault;
    if (variable.foreign() != null) {
      fault = "is no array of real numbers";
    } else if (variable.shape().isEmpty() || variable.shape().size() > 2) {
      fault = "has " + variable.shape().size() + " axes; expected two";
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
    int more = variables.size() - MOST_LISTED;
    return variables.stream()
        .limit(MOST_LISTED)
        .map(Variable::describe)
        .collect(Collectors.joining(", ", "", more > 0 ? " and " + more + " more" : ""));
  }
}
