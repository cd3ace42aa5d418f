package org.covscatter.experiments.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.grack.nanojson.JsonObject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.internal.files.Sha256;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.internal.words.Text;

/** A way to split the rows. */
@FunctionalInterface
public interface Protocol {
  Splits split(Dataset data, long seed);

  /** Returns so many of the paper's random splits. */
  static Protocol random(int count) {
    return (data, seed) -> {
      List<Split> splits = Split.random(data, count, seed);
      int train = splits.get(0).train().size();
      List<Note> notes = new ArrayList<>();
      if (train < 30) {
        notes.add(
            Note.of(
                StudyNote.FEW_TRAIN_ROWS,
                "the paper's protocol leaves only %d train rows; cross-validation, as with %s, trains on most of them",
                train,
                UserOption.FOLDS.with(10)));
      }
      unevenRoles(data, splits.get(0)).ifPresent(notes::add);
      return new Splits(splits, ModelJson.object("protocol", "random"), notes);
    };
  }

  /** Says why a split is far from the sizes that the paper's shares give. */
  private static Optional<Note> unevenRoles(Dataset data, Split split) {
    double[] planned = Split.plannedSizes(data);
    int[] sizes = {split.train().size(), split.validation().size(), split.test().size()};
    return IntStream.range(0, sizes.length)
            .allMatch(role -> Math.abs(sizes[role] - planned[role]) <= 1 + 0.25 * planned[role])
        ? Optional.empty()
        : Optional.of(
            Note.of(
                StudyNote.UNEVEN_SPLIT,
                "the first split has %,d train, %,d validation and %,d test rows, and not %,.0f, %,.0f and %,.0f, since %s; cross-validation, as with %s, tests every row",
                sizes[0],
                sizes[1],
                sizes[2],
                planned[0],
                planned[1],
                planned[2],
                !data.hasClasses()
                    ? "groups stay whole"
                    : data.grouping().isUsed()
                        ? "groups stay whole, and each class needs a train row"
                        : "each of the " + data.classes().size() + " classes needs a train row",
                UserOption.FOLDS.with(10)));
  }

  /** Returns the splits of a file. */
  static Protocol of(SplitFile file) {
    return (data, seed) -> {
      List<Note> notes = new ArrayList<>(file.notes());
      long parting =
          file.splits().stream().filter(split -> partsAGroup(split, data.grouping())).count();
      if (parting > 0) {
        notes.add(
            Note.of(
                StudyNote.GROUP_PARTED,
                "the file of splits parts a group in %d of its %d splits, so their scores may be too good",
                parting,
                file.splits().size()));
      }
      String checksum = Sha256.of(Stream.of(file.content().getBytes(UTF_8)));
      return new Splits(
          file.splits(), ModelJson.object("protocol", "file", "checksum", checksum), notes);
    };
  }

  /** Returns K-fold cross-validation of whole groups, stratified by class. */
  static Protocol folds(int count) {
    return (data, seed) -> {
      GroupDealer dealer = new GroupDealer(data);
      if (dealer.groups().size() < count) {
        throw InvalidInputException.of(
            "%,d folds need as many %s with a target, but there are %,d",
            count, data.grouping().isUsed() ? "groups" : "rows", dealer.groups().size());
      }
      return leavingOut(
          dealer.folds(count, seed), data, dealer, ModelJson.object("protocol", "folds"));
    };
  }

  /** Returns cross-validation with one fold for each group. */
  static Protocol eachGroup() {
    return (data, seed) -> {
      GroupDealer dealer = new GroupDealer(data);
      List<String> names = data.grouping().names();
      if (!data.grouping().isUsed() || dealer.groups().size() < 2) {
        throw InvalidInputException.of(
            "a fold for each group needs two or more groups with a target, and repeated IDs or %s",
            UserOption.GROUP);
      }
      List<String> tested = new ArrayList<>();
      for (List<Integer> group : dealer.groups()) {
        tested.add(
            group.stream()
                .map(names::get)
                .filter(name -> !name.isEmpty())
                .distinct()
                .collect(Collectors.joining(" + ")));
        if (tested.get(tested.size() - 1).isEmpty()) {
          throw InvalidInputException.of(
              "row %,d has a target but no group, so it is in no fold; give it one",
              group.get(0) + 1);
        }
      }
      return leavingOut(
          dealer.groups(), data, dealer, ModelJson.object("protocol", "each", "groups", tested));
    };
  }

  private static Splits leavingOut(
      List<List<Integer>> tests, Dataset data, GroupDealer dealer, JsonObject facts) {
    List<Split> splits = new ArrayList<>();
    for (List<Integer> test : tests) {
      Set<Integer> out = new HashSet<>(test);
      List<Integer> train = data.labeledRows().stream().filter(row -> !out.contains(row)).toList();
      if (train.size() < 3) {
        throw InvalidInputException.of(
            "a fold leaves %s to train on, but choosing settings needs 3",
            Text.count(train.size(), "labeled row"));
      }
      splits.add(dealer.split(train, List.of(), test));
    }
    boolean singleGroup =
        splits.stream()
            .anyMatch(
                split -> split.train().stream().map(data.grouping()::of).distinct().count() == 1);
    return new Splits(
        splits,
        facts,
        singleGroup
            ? List.of(
                Note.of(
                    StudyNote.SINGLE_GROUP,
                    "a fold trains on a single group, so its settings are chosen by leaving out single rows"))
            : List.of());
  }

  private static boolean partsAGroup(Split split, Grouping grouping) {
    List<List<Integer>> roles = List.of(split.fit(), split.validation(), split.test());
    long apart =
        roles.stream().mapToLong(rows -> rows.stream().map(grouping::of).distinct().count()).sum();
    return apart > roles.stream().flatMap(List::stream).map(grouping::of).distinct().count();
  }

  /**
   * The splits of one data set.
   *
   * @param facts what a report says of how they were made
   */
  record Splits(List<Split> all, JsonObject facts, List<Note> notes) {}
}
