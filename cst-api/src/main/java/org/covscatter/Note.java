package org.covscatter;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.covscatter.internal.messages.Message;
import org.jspecify.annotations.Nullable;

/**
 * Something that a user should know of a result, or the cause of an error. It has a kind, by which
 * a program can tell it from others, and it knows which options it advises, so that each front end
 * can name them in its own way. Immutable.
 */
public final class Note implements Serializable {
  private static final long serialVersionUID = 1;

  /** How much a note matters. */
  public enum Severity {
    /** It only describes what was done. */
    FACT,
    /** The result is right, but another setting may give a better one. */
    ADVICE,
    /** The result may mislead. */
    WARNING,
    /** There is no result. */
    ERROR
  }

  /** What a note is about. An enum of your own can implement it. */
  public interface Kind extends Serializable {
    /**
     * Returns a name that stays the same when the wording changes, such as {@code REPEATED_ROWS}.
     */
    String name();

    /** Returns the severity of every note of this kind. */
    Severity severity();
  }

  /** How a front end, such as the command, names the options that notes advise. */
  @FunctionalInterface
  public interface Wording {
    /** Names each option as the Java API does. */
    Wording JAVA = (option, value, inJava) -> Optional.of(inJava);

    /**
     * Returns the words for an option, or nothing if the front end lacks it. The advice that needs
     * it is then left out.
     *
     * @param option the option's name, such as {@code folds}
     * @param value the value that is advised, or "" for none
     * @param inJava the words for a Java programmer, such as {@code folds(10)}
     */
    Optional<String> of(String option, String value, String inJava);
  }

  private final Kind kind;
  private final Message message;

  private Note(Kind kind, Message message) {
    this.kind = kind;
    this.message = message;
  }

  /**
   * Builds the text as {@link String#format} does, in the same way under every locale. An argument
   * may be another note.
   */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of every user.
  public static Note of(Kind kind, String format, @Nullable Object... arguments) {
    return new Note(
        kind,
        Message.of(
            format,
            Stream.of(arguments)
                .map(argument -> argument instanceof Note inner ? inner.message : argument)
                .toArray()));
  }

  /** Returns what it is about. */
  public Kind kind() {
    return kind;
  }

  /** Returns how much it matters. */
  public Severity severity() {
    return kind.severity();
  }

  /** Returns the names of the options that it advises, such as {@code folds}. */
  public List<String> options() {
    return message.options();
  }

  /** Returns one line, with the options in a front end's words. */
  public String text(Wording wording) {
    return message.text(
        advice -> wording.of(advice.option().key(), advice.value(), advice.toString()));
  }

  /** Tells whether another note says the same, apart from its figures. */
  public boolean repeats(Note other) {
    return kind.equals(other.kind)
        && message.withoutFigures().equals(other.message.withoutFigures());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Note note
        && kind.equals(note.kind)
        && toString().equals(note.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** Returns one line, with the options as the Java API names them. */
  @Override
  public String toString() {
    return message.toString();
  }
}
