package org.covscatter.data;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.covscatter.InvalidInputException;
import org.covscatter.internal.NpyHeader;
import org.jspecify.annotations.Nullable;

/** A table's files, opened and joined. */
final class Sources implements Closeable {
  private final TableReader.Settings settings;
  private final List<Input> inputs = new ArrayList<>();
  private final List<Part> data = new ArrayList<>();
  private @Nullable Part labels;
  private @Nullable Column target;
  private @Nullable Join join;

  Sources(TableReader.Settings settings) {
    this.settings = settings;
  }

  void load() throws IOException {
    Grid first = open(0);
    data.add(new Part(first, firstId(first), null));
    for (int file = 1; file < settings.data().size(); file++) {
      data.add(pair(open(file), file, -1));
    }
    String name = settings.target();
    if (name == null) {
      return;
    } else if (settings.labels() != null) {
      Grid grid = open(data.size());
      int column = grid.require(name, "--target");
      boolean byPosition = first instanceof NpyGrid && data.get(0).key() < 0;
      labels = byPosition ? byPosition(grid) : pair(grid, data.size(), column);
      target = new Column(labels, column);
    } else {
      Part owner =
          data.stream().filter(part -> part.grid().find(name) >= 0).findFirst().orElse(data.get(0));
      target = new Column(owner, owner.grid().require(name, "--target"));
    }
    if (target.profile().isWords()) {
      throw InvalidInputException.of(
          "%s is not a number, which a target must be",
          target.grid().describe(target.profile().firstRow(Kind.WORD), target.index()));
    }
    target.grid().requireNumbers(target.index());
  }

  private Grid open(int file) throws IOException {
    Input input = Input.open(settings.files().get(file), settings.standardInput());
    inputs.add(input);
    Grid grid;
    if (NpyHeader.matches(input.start())) {
      grid = new NpyGrid(input);
    } else {
      ParsedGrid text = new ParsedGrid(input, settings.headerRow(file));
      String given = settings.id(file);
      text.parse(given != null ? text.find(given) : IdFinder.find(text, column -> true));
      grid = text;
    }
    if (grid.rows() == 0 && (settings.model() == null || settings.files().size() > 1)) {
      throw InvalidInputException.of("%s has no rows of data", input.name());
    }
    return grid;
  }

  private int firstId(Grid grid) {
    String given = settings.id(0);
    if (given != null) {
      return grid.require(given, "--id");
    }
    Set<String> reserved = new HashSet<>(settings.features());
    if (settings.target() != null && settings.labels() == null) {
      reserved.add(settings.target());
    }
    ModelColumns model = settings.model();
    if (model != null && model.named() && grid.hasHeader()) {
      reserved.addAll(model.names());
    } else if (model != null
        && model.names().size() == grid.width()
        && settings.files().size() == 1) {
      return -1;
    }
    Set<String> folded = reserved.stream().map(Sources::fold).collect(Collectors.toSet());
    IntPredicate eligible =
        column ->
            !folded.contains(fold(grid.names().get(column)))
                || (model == null && grid.profile(column).isWords());
    int id = IdFinder.find(grid, eligible);
    boolean joining = settings.files().size() > 1;
    return id < 0 && joining && eligible.test(0) && IdFinder.firstColumnCouldBeId(grid) ? 0 : id;
  }

  private static String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  private Part pair(Grid grid, int file, int targetColumn) throws IOException {
    if (join == null) {
      join = new Join(data.get(0).grid(), data.get(0).key());
    }
    String given = settings.id(file);
    return join.pair(
        grid,
        given != null
            ? grid.require(given, "--id")
            : join.findKey(grid, settings.id(0), targetColumn));
  }

  private Part byPosition(Grid grid) {
    Grid array = data.get(0).grid();
    if (grid.rows() != array.rows()) {
      throw InvalidInputException.of(
          "%s has no IDs, so labels go by row order; but it has %s, and %s has %,d",
          array.file(), Text.count(array.rows(), "row"), grid.file(), grid.rows());
    }
    return new Part(grid, -1, null);
  }

  List<Part> data() {
    return data;
  }

  @Nullable Part labels() {
    return labels;
  }

  @Nullable Column target() {
    return target;
  }

  /** Tells whether a row of the first file has a partner in every data file. */
  boolean isJoined(int row) {
    for (Part part : data) {
      if (part.row(row) < 0) {
        return false;
      }
    }
    return true;
  }

  String sha256() throws IOException {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      for (Input input : inputs) {
        new DigestInputStream(input.stored(), digest).transferTo(OutputStream.nullOutputStream());
      }
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }

  @Override
  public void close() throws IOException {
    for (Input input : inputs) {
      input.close();
    }
  }
}
