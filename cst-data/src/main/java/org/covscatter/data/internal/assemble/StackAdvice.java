package org.covscatter.data.internal.assemble;

import java.util.HashSet;
import java.util.Set;
import org.covscatter.data.internal.source.SourceTable;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.messages.UserOption;

/** Keeps files of different samples, such as a train file and a test file, from being joined. */
final class StackAdvice {
  static final Message STACK_OR_TEST =
      Message.of(
          "if they hold different samples, give %s to put one below the other, or give the test rows to %s",
          UserOption.STACK, UserOption.TEST);

  private StackAdvice() {}

  /** Tells whether two files have about the same columns. A test file may lack the target. */
  static boolean applies(SourceTable first, SourceTable other) {
    int narrower = Math.min(first.width(), other.width());
    if (!first.hasHeader() || !other.hasHeader()) {
      return Math.abs(first.width() - other.width()) <= (narrower < 4 ? 0 : 1);
    }
    Set<String> shared = new HashSet<>(first.names());
    shared.retainAll(new HashSet<>(other.names()));
    return shared.size() > 1 && 2 * shared.size() > narrower;
  }

  /**
   * Returns the advice for a join that failed.
   *
   * @param target the other file's column of labels, or -1 if it is a data file
   * @param forJoin what would make the join work
   */
  static Message orElse(SourceTable first, SourceTable other, int target, Message forJoin) {
    return target < 0 && applies(first, other)
        ? Message.of("the files' columns are alike, so %s", STACK_OR_TEST)
        : forJoin;
  }
}
