package org.covscatter.data.internal.assemble;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.io.TextSpool;
import org.covscatter.data.internal.layout.IdNames;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.data.internal.source.SourceTable;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.Text;
import org.jspecify.annotations.Nullable;

/** Finds the two columns on which another file joins the first. */
final class JoinKeyFinder {
  /** The most columns of the first file that are tried in place of its ID. */
  private static final int MAX_ALTERNATIVES = 8;

  private final SourceTable first;
  private final int id;
  private final boolean idGiven;
  private final @Nullable IdIndex ids;

  /**
   * {@code id} is the first file's ID column, or -1. If the user gave it, no other column is tried.
   */
  JoinKeyFinder(SourceTable first, int id, boolean idGiven) throws IOException {
    this.first = first;
    this.id = id;
    this.idGiven = idGiven;
    ids = id < 0 ? null : IdIndex.of(first, id, false);
  }

  /**
   * Finds the columns to join on. If the first file's IDs match a column that clearly holds IDs,
   * that column is taken. Otherwise the pair of columns with the most matches wins, since numbers
   * can also match by chance.
   *
   * @param given the other file's ID column as the user gave it, or -1
   * @param target a column of the other file that is no key, or -1
   */
  Key find(SourceTable other, int given, int target) throws IOException {
    int otherId = given >= 0 ? given : detectId(other, target);
    int[] columns = given >= 0 ? new int[] {given} : possibleKeys(other, target);
    Key best = ids == null ? null : match(id, ids, other, columns);
    if (best != null
        && (given >= 0
            || isClearKey(
                other, best.otherColumn(), IdFinder.find(other, column -> column != target)))) {
      return best.requireNoTie(first, other);
    }
    return bestOf(best, other, columns, otherId, target).requireNoTie(first, other);
  }

  /**
   * Tries the first file's other columns, and IDs without their prefix, against the best key so
   * far.
   */
  private Key bestOf(@Nullable Key soFar, SourceTable other, int[] columns, int otherId, int target)
      throws IOException {
    Key best = soFar;
    int[] clearKeys =
        Arrays.stream(columns).filter(column -> isClearKey(other, column, otherId)).toArray();
    for (int column : candidateColumns(other, otherId)) {
      int[] otherColumns =
          column == id
              ? clearKeys
              : Arrays.stream(clearKeys).filter(c -> mayJoin(column, other, c, otherId)).toArray();
      for (boolean prefixIgnored : List.of(false, true)) {
        Key key =
            otherColumns.length == 0
                ? null
                : match(column, IdIndex.of(first, column, prefixIgnored), other, otherColumns);
        best = key != null && (best == null || key.matches() > best.matches()) ? key : best;
      }
      if (column == id && best != null && best.index().isPrefixIgnored()) {
        break;
      }
    }
    best = best != null || id < 0 ? best : withoutSuffix(other, clearKeys);
    if (best == null) {
      throw id < 0
          ? InvalidInputException.of(
              ReadError.NO_COMMON_IDS,
              "can't join on %s: found no ID column in it; %s",
              first.fileName(),
              StackAdvice.orElse(
                  first,
                  other,
                  target,
                  Message.of(
                      "name one with %s, or if the rows are in the same order, give %s",
                      UserOption.IDS, UserOption.NO_IDS)))
          : noneInCommon(other, otherId, target);
    }
    return best;
  }

  /**
   * Matches IDs after removing a suffix that all IDs of one file share, as in sub-001_T1w. Only one
   * file's suffix is removed, so that sub-001_ses-a never matches sub-001_ses-b.
   */
  private @Nullable Key withoutSuffix(SourceTable other, int[] columns) throws IOException {
    List<IdIndex.Normalisation> normalisations = new ArrayList<>();
    for (boolean prefixIgnored : List.of(false, true)) {
      for (String suffix : commonSuffixes(first.sample(id))) {
        normalisations.add(new IdIndex.Normalisation(prefixIgnored, suffix, ""));
      }
      for (int column : columns) {
        for (String suffix : commonSuffixes(other.sample(column))) {
          normalisations.add(new IdIndex.Normalisation(prefixIgnored, "", suffix));
        }
      }
    }
    for (IdIndex.Normalisation normalisation :
        normalisations.subList(0, Math.min(normalisations.size(), 24))) {
      Key key =
          columns.length == 0
              ? null
              : match(id, IdIndex.of(first, id, normalisation), other, columns);
      if (key != null) {
        return key;
      }
    }
    return null;
  }

  /** Returns the endings that all of these IDs have, from a dot, dash or underscore on. */
  private static List<String> commonSuffixes(List<String> ids) {
    List<String> suffixes = new ArrayList<>();
    String example = ids.isEmpty() ? "" : ids.get(0);
    for (int at = example.length() - 2; at > 0; at--) {
      String suffix = example.substring(at);
      if ("._-".indexOf(example.charAt(at)) >= 0
          && suffix.chars().anyMatch(Character::isLetter)
          && ids.stream().allMatch(id -> id.isEmpty() || id.endsWith(suffix))) {
        suffixes.add(suffix);
      }
    }
    return suffixes;
  }

  /** Tells whether a labels file has any column that its rows could be joined on. */
  static boolean mayHoldKey(SourceTable labels, int target) {
    return detectId(labels, target) >= 0
        || IntStream.range(0, labels.width())
            .anyMatch(c -> c != target && IdNames.isId(labels.names().get(c)));
  }

  /** Returns the column that would be a file's ID if it were read alone, or -1. */
  private static int detectId(SourceTable other, int target) {
    int found = IdFinder.find(other, column -> column != target);
    return found < 0 && target != 0 && IdFinder.firstColumnCouldBeId(other) ? 0 : found;
  }

  private int[] possibleKeys(SourceTable other, int target) {
    boolean fractional =
        id >= 0 && first.profile(id).isNumeric() && !first.profile(id).isWholeNumbers();
    return IntStream.range(0, other.width())
        .filter(
            c ->
                c != target
                    && (fractional
                        || other.profile(c).isWords()
                        || other.profile(c).isWholeNumbers()))
        .toArray();
  }

  /**
   * Tells whether a column of the other file clearly holds IDs, so that its matches are not chance.
   */
  private boolean isClearKey(SourceTable other, int column, int otherId) {
    return column == otherId
        || other.profile(column).isWords()
        || IdNames.isId(other.names().get(column))
        || hasSameName(id, other, column);
  }

  /** Returns the first file's ID, then its columns that could be another kind of ID. */
  private int[] candidateColumns(SourceTable other, int otherId) {
    IntStream alternatives =
        IntStream.range(0, idGiven ? 0 : first.width())
            .filter(
                c -> c != id && (first.profile(c).isWords() || first.profile(c).isWholeNumbers()))
            .filter(
                c ->
                    hasSameName(c, other, otherId)
                        || IdNames.isId(first.names().get(c))
                        || first.profile(c).isWords())
            .boxed()
            .sorted(
                Comparator.comparing(
                    c -> !hasSameName(c, other, otherId) && !IdNames.isId(first.names().get(c))))
            .mapToInt(c -> c)
            .limit(MAX_ALTERNATIVES);
    return IntStream.concat(IntStream.of(id).filter(c -> c >= 0), alternatives).toArray();
  }

  /**
   * Tells whether two columns may be joined on. Values such as M and F, or small numbers, occur in
   * many columns, so matching values alone are not enough.
   */
  private boolean mayJoin(int column, SourceTable other, int otherColumn, int otherId) {
    String name = first.names().get(column);
    boolean otherIsId = otherColumn == otherId || IdNames.isId(other.names().get(otherColumn));
    return otherIsId
        && (first.profile(column).isWords()
            || hasSameName(column, other, otherColumn)
            || (IdNames.isSampleId(name) && IdNames.isSampleId(other.names().get(otherColumn))));
  }

  private boolean hasSameName(int column, SourceTable other, int otherColumn) {
    return column >= 0
        && otherColumn >= 0
        && first.isNamed(column)
        && first.names().get(column).equalsIgnoreCase(other.names().get(otherColumn));
  }

  /**
   * Returns the key among these columns that holds the most of the indexed IDs, or null if none
   * holds any.
   */
  private @Nullable Key match(int column, IdIndex index, SourceTable other, int[] columns)
      throws IOException {
    BitSet[] found = Stream.generate(BitSet::new).limit(columns.length).toArray(BitSet[]::new);
    SourceTable.TextVisitor count =
        (candidate, text) -> {
          int row = index.firstRowOfCell(text);
          if (row >= 0) {
            found[candidate].set(row);
          }
        };
    if (columns.length == 1) {
      TextSpool.Cursor texts = other.texts(columns[0]).cursor();
      for (int row = 0; row < other.rows(); row++) {
        count.accept(0, texts.next());
      }
    } else {
      other.visitTexts(columns, count);
    }
    int maxMatches = Arrays.stream(found).mapToInt(BitSet::cardinality).max().orElse(0);
    List<Integer> best =
        IntStream.range(0, columns.length)
            .filter(candidate -> found[candidate].cardinality() == maxMatches)
            .mapToObj(candidate -> columns[candidate])
            .toList();
    List<Integer> sameNamed = best.stream().filter(c -> hasSameName(column, other, c)).toList();
    return maxMatches == 0
        ? null
        : new Key(column, index, sameNamed.isEmpty() ? best : sameNamed, maxMatches);
  }

  private InvalidInputException noneInCommon(SourceTable other, int key, int target) {
    return InvalidInputException.of(
        ReadError.NO_COMMON_IDS,
        "%s has none of the IDs in column %s of %s%s%s; %s",
        other.fileName(),
        Text.quote(first.names().get(id)),
        first.fileName(),
        example(", such as ", first, id),
        key < 0 ? "" : example("; its own are like ", other, key),
        StackAdvice.orElse(
            first,
            other,
            target,
            Message.of(
                "spell them alike, or give %s once a file%s",
                UserOption.IDS,
                key < 0 && other.rows() == first.rows()
                    ? Message.of("; if its rows are in the same order, give %s", UserOption.NO_IDS)
                    : "")));
  }

  private static String example(String lead, SourceTable table, int column) {
    return table.sample(column).stream()
        .findFirst()
        .map(cell -> lead + Text.quote(cell))
        .orElse("");
  }

  /**
   * A column of the first file, and the columns of another that match it best.
   *
   * @param matches how many distinct IDs they share
   */
  record Key(int firstColumn, IdIndex index, List<Integer> otherColumns, int matches) {
    int otherColumn() {
      return otherColumns.get(0);
    }

    private Key requireNoTie(SourceTable first, SourceTable other) {
      if (otherColumns.size() > 1) {
        throw InvalidInputException.of(
            ReadError.AMBIGUOUS_JOIN,
            "%s: the columns %s match the IDs of %s equally well; give %s once a file",
            other.fileName(),
            Text.list(otherColumns.stream().map(other.names()::get).toList(), 5),
            first.fileName(),
            UserOption.IDS);
      }
      return this;
    }
  }
}
