package org.covscatter.experiments.internal.suite;

import java.io.IOException;
import java.io.Serializable;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.experiments.internal.checksums.UsersPlugins;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.internal.stored.PairKey;
import org.covscatter.experiments.internal.stored.PairResult;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.Text;

/**
 * Runs one pair, here or in another process.
 *
 * @param key what the pair depended on when the suite started
 */
public record PairTask(Pair pair, PairKey key, Evaluator evaluator) implements Serializable {
  /** Reads a pair's data set, and evaluates its method. */
  public interface Evaluator extends Serializable {
    PairResult.Scored evaluate(Pair pair, int threads, DoubleConsumer progress) throws IOException;
  }

  /** Returns the score, or the cause if there is none. */
  public PairResult run(int threads, DoubleConsumer progress) {
    try {
      PairResult.Scored result = evaluator.evaluate(pair, threads, progress);
      if (!key.equals(pair.key(pair.dataSet().withChecksums(), new UsersPlugins()))) {
        throw new InvalidInputException(
            "its files, plugins or version were not those that the suite started with");
      }
      return result;
    } catch (CancellationException e) {
      throw e;
    } catch (IOException
        | RuntimeException
        | VirtualMachineError
        | LinkageError
        | AssertionError e) {
      return failed(e);
    }
  }

  /** Words what was thrown as a pair's failure. */
  static PairResult.Failed failed(Throwable thrown) {
    if (thrown instanceof InvalidInputException invalid) {
      return new PairResult.Failed(invalid.note());
    }
    return new PairResult.Failed(
        thrown instanceof OutOfMemoryError
            ? Note.of(StudyNote.NO_RESULT, "it ran out of memory; raise %s", UserOption.HEAP)
            : Note.of(
                StudyNote.NO_RESULT,
                "it threw %s",
                Text.printable(thrown.toString().lines().findFirst().orElse(""))));
  }
}
