package org.covscatter.experiments.internal.suite;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.experiments.internal.checksums.UsersPlugins;
import org.covscatter.experiments.internal.notes.SuiteNote;
import org.covscatter.experiments.internal.sources.DataSetOptions;
import org.covscatter.experiments.internal.stored.PairKey;
import org.covscatter.experiments.internal.stored.PairResult;
import org.covscatter.experiments.internal.stored.ResultFolder;
import org.covscatter.internal.messages.UserOption;

/**
 * One run of a suite's pairs: those that are stored are reused, and the others are run and stored.
 */
public final class SuiteRun {
  private final Optional<ResultFolder> folder;
  private final UsersPlugins plugins = new UsersPlugins();
  private final Map<List<String>, PairResult> results = new HashMap<>();
  private final Map<String, Map<String, List<String>>> options = new LinkedHashMap<>();
  private final Set<Note> notes = new LinkedHashSet<>();
  private int reused;

  public SuiteRun(Optional<ResultFolder> folder) {
    this.folder = folder;
  }

  /** Gets a result for each pair of one share, counted from 1. */
  public void run(
      List<DataSetOptions> dataSets,
      List<NamedMethod> methods,
      int shard,
      int shards,
      PairTask.Evaluator evaluator,
      PairScheduler scheduler,
      DoubleConsumer progress) {
    List<PairTask> tasks = new ArrayList<>();
    for (Pair pair : Pair.share(dataSets, methods, shard, shards)) {
      try {
        if (!options.containsKey(pair.dataSet().name())) {
          options.put(pair.dataSet().name(), pair.dataSet().withChecksums());
        }
        PairKey key = pair.key(Objects.requireNonNull(options.get(pair.dataSet().name())), plugins);
        Optional<PairResult.Scored> stored =
            folderFor(pair).flatMap(found -> found.read(key, notes::add));
        if (stored.isPresent()) {
          reused++;
          record(pair, stored.get());
        } else {
          tasks.add(new PairTask(pair, key, evaluator));
        }
      } catch (IOException | InvalidInputException e) {
        record(pair, PairTask.failed(e));
      }
    }
    scheduler.run(tasks, progress, this::finish);
    progress.accept(1);
  }

  private Optional<ResultFolder> folderFor(Pair pair) {
    if (folder.isPresent() && !pair.isReusable(plugins)) {
      notes.add(
          Note.of(
              SuiteNote.RESULT_NOT_STORED,
              "the results of %s are not stored, since it uses a plugin that was given as an object, and has no fingerprint",
              pair.method().name()));
      return Optional.empty();
    }
    return folder;
  }

  private void finish(PairTask task, PairResult result) {
    Pair pair = task.pair();
    record(pair, result);
    if (!(result instanceof PairResult.Scored scored)) {
      return;
    }
    if (scored.lackedHeap()) {
      notes.add(
          Note.of(
              SuiteNote.RESULT_NOT_STORED,
              "%s left out candidates on %s for lack of memory, so its score is not stored; raise %s",
              pair.method().name(),
              pair.dataSet().name(),
              UserOption.HEAP));
      return;
    }
    Optional<ResultFolder> target = folderFor(pair);
    try {
      if (target.isPresent()) {
        target.get().write(task.key(), scored);
      }
    } catch (IOException | InvalidInputException e) {
      notes.add(
          Note.of(
              SuiteNote.RESULT_NOT_STORED,
              "the score of %s on %s is not stored: %s",
              pair.method().name(),
              pair.dataSet().name(),
              e.getMessage()));
    }
  }

  private void record(Pair pair, PairResult result) {
    results.put(List.of(pair.dataSet().name(), pair.method().name()), result);
  }

  /** Returns a pair's result, or nothing if it is another share's. */
  public Optional<PairResult> result(String dataSet, String method) {
    return Optional.ofNullable(results.get(List.of(dataSet, method)));
  }

  /** Returns the options of each data set that was opened, with its files' checksums. */
  public Map<String, Map<String, List<String>>> options() {
    return options;
  }

  /** Counts the pairs that were stored already. */
  public int reused() {
    return reused;
  }

  public List<Note> notes() {
    return List.copyOf(notes);
  }
}
