package org.covscatter.experiments.internal.protocol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.covscatter.InvalidInputException;
import org.covscatter.Matrix;
import org.covscatter.Note;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.internal.settings.ModelJson;
import org.covscatter.internal.words.ColumnMatcher;
import org.covscatter.internal.words.Text;

/**
 * The protocol of one given split: a table that trains, and another that is only scored. The split
 * is made from the first table alone, so that nothing in the second can change a model.
 *
 * @param forward how settings are chosen if the train rows are in time order
 */
public record TestSet(Dataset train, Dataset test, Optional<ForwardFolds> forward)
    implements Protocol {
  /** Refuses test rows that don't suit the train rows. */
  public TestSet {
    if (test.labeledRows().isEmpty()) {
      throw new InvalidInputException("no test row has a target, so there is nothing to score");
    } else if (train.hasClasses() != test.hasClasses()) {
      throw new InvalidInputException(
          train.hasClasses()
              ? "the train rows have classes, but the test rows have numbers"
              : "the train rows have numbers, but the test rows have classes");
    } else if (train.hasClasses() && Collections.disjoint(train.classes(), test.classes())) {
      throw InvalidInputException.of(
          "the test rows have none of the train rows' classes: %s against %s",
          Text.list(test.classes(), 5), Text.list(train.classes(), 5));
    }
  }

  /** Returns the train table with the test table below it. */
  public Dataset allRows() {
    return train.followedBy(test, inTrainColumns(test.features()));
  }

  private Matrix inTrainColumns(Matrix rows) {
    Matrix trainRows = train.features();
    if (trainRows.hasColumnNames() && rows.hasColumnNames()) {
      return rows.selectColumns(ColumnMatcher.match(trainRows.columnNames(), rows.columnNames()));
    } else if (trainRows.columns() != rows.columns()) {
      throw InvalidInputException.of(
          "the train rows have %,d columns, but the test rows have %,d",
          trainRows.columns(), rows.columns());
    }
    return rows;
  }

  @Override
  public Splits split(Dataset allRows, long seed) {
    Split learning =
        forward.map(order -> order.forTraining(train)).orElseGet(() -> Split.forTraining(train));
    List<Integer> tested = test.labeledRows().stream().map(row -> train.rows() + row).toList();
    return new Splits(
        List.of(
            new Split(learning.unlabeled(), learning.train(), List.of(), tested, learning.inner())),
        ModelJson.object("protocol", "test", "checksum", test.sha256()),
        notes());
  }

  private List<Note> notes() {
    List<Note> notes = new ArrayList<>();
    int unlabeled = test.rows() - test.labeledRows().size();
    if (unlabeled > 0) {
      notes.add(
          Note.of(
              StudyNote.LEFT_OUT, "test rows left out, since they have no target: %,d", unlabeled));
    }
    Set<String> trained = new HashSet<>(train.grouping().names());
    List<String> shared =
        test.grouping().names().stream()
            .distinct()
            .filter(name -> !name.isEmpty() && trained.contains(name))
            .toList();
    if (!shared.isEmpty() && forward.isEmpty()) {
      notes.add(
          Note.of(
              StudyNote.GROUP_PARTED,
              "the train and the test rows share the IDs or groups %s; if those are the same subjects, the scores may be too good",
              Text.list(shared, 3)));
    }
    return notes;
  }
}
