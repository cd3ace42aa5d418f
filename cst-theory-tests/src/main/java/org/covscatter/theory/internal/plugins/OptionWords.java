package org.covscatter.theory.internal.plugins;

import org.covscatter.Note;
import org.covscatter.internal.messages.UserOption;

/** Words an option that a verification names outside any note. */
public final class OptionWords {
  private OptionWords() {}

  /** Returns a front end's words for the option, or Java's if it has none. */
  public static String of(UserOption.Advice advice, Note.Wording wording) {
    return of(advice, advice.toString(), wording);
  }

  /** Does the same with other words for Java, as where the value needs quoting. */
  public static String of(UserOption.Advice advice, String inJava, Note.Wording wording) {
    return wording.of(advice.option().key(), advice.value(), inJava).orElse(inJava);
  }
}
