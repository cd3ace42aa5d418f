package org.covscatter.internal.messages;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A sentence, kept as a format and its arguments, so that the options among those can be worded
 * later. Its clauses are parted by semicolons. A front end that lacks an option doesn't get the
 * clause that advises it. Immutable.
 */
public final class Message implements Serializable {
  private static final long serialVersionUID = 1;

  /** What every note starts with, wherever it is shown. */
  public static final String NOTE_PREFIX = "note: ";

  /** Marks the ends of the format's own clauses, as opposed to semicolons in a user's text. */
  private static final String CLAUSE_END = "\uFDD0";

  /**
   * Stands for an option that the front end lacks. Both marks are Unicode's noncharacters, which no
   * text holds.
   */
  private static final String LACKING = "\uFDD1";

  private final String format;
  private final Serializable[] arguments;

  private Message(String format, Serializable[] arguments) {
    this.format = format;
    this.arguments = arguments;
  }

  /**
   * Takes what {@link String#format} does. An argument may also be a {@link UserOption}, its
   * advice, or another message. A message within this one is left out whole if its first clause
   * advises an option that the front end lacks.
   */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of every user.
  public static Message of(String format, @Nullable Object... arguments) {
    return new Message(
        format, Stream.of(arguments).map(Message::immutable).toArray(Serializable[]::new));
  }

  /** A text that stands for a number, such as "3 rows", and so doesn't tell two messages apart. */
  public record Figure(String text) implements Serializable {
    @Override
    public String toString() {
      return text;
    }
  }

  private static Serializable immutable(@Nullable Object argument) {
    if (argument instanceof UserOption option) {
      return option.with("");
    }
    return argument instanceof Number
            || argument instanceof Figure
            || argument instanceof Character
            || argument instanceof UserOption.Advice
            || argument instanceof Message
        ? (Serializable) argument
        : String.valueOf(argument);
  }

  /** Returns the keys of the options that it advises. */
  public List<String> options() {
    return Stream.of(arguments)
        .flatMap(
            argument ->
                argument instanceof UserOption.Advice advice
                    ? Stream.of(advice.option().key())
                    : argument instanceof Message inner
                        ? inner.options().stream()
                        : Stream.<String>empty())
        .distinct()
        .toList();
  }

  /** Returns a value that is equal for two messages that differ only in their figures. */
  public Object withoutFigures() {
    return Stream.concat(
            Stream.of(format),
            Stream.of(arguments)
                .filter(argument -> !(argument instanceof Number || argument instanceof Figure))
                .map(
                    argument ->
                        argument instanceof Message inner ? inner.withoutFigures() : argument))
        .toList();
  }

  /**
   * Returns the sentence for one front end.
   *
   * @param wording words an option with its value, or gives nothing if the front end lacks the
   *     option
   */
  public String text(Function<UserOption.Advice, Optional<String>> wording) {
    // The first clause says what happened, and so is never left out.
    return render(wording)
        .orElseGet(
            () -> text(advice -> wording.apply(advice).or(() -> Optional.of(advice.toString()))));
  }

  private Optional<String> render(Function<UserOption.Advice, Optional<String>> wording) {
    Object[] worded =
        Stream.of(arguments)
            .map(
                argument ->
                    argument instanceof UserOption.Advice advice
                        ? wording.apply(advice).orElse(LACKING)
                        : argument instanceof Message inner
                            ? inner.render(wording).orElse("")
                            : argument)
            .toArray();
    if (Stream.of(worded).noneMatch(LACKING::equals)) {
      return Optional.of(String.format(Locale.ROOT, format, worded));
    }
    List<String> clauses =
        List.of(
            String.format(Locale.ROOT, format.replace("; ", CLAUSE_END + "; "), worded)
                .split(CLAUSE_END, -1));
    return clauses.get(0).contains(LACKING)
        ? Optional.empty()
        : Optional.of(
            clauses.stream()
                .filter(clause -> !clause.contains(LACKING))
                .collect(Collectors.joining()));
  }

  /** Returns Java's wording. */
  @Override
  public String toString() {
    return text(advice -> Optional.of(advice.toString()));
  }
}
