package org.covscatter.theory.internal.claims;

import java.util.Optional;
import java.util.regex.Pattern;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.Claim;

/** A claim's name, its one line, and what a run needs to know about its cost and its cases. */
public abstract class BuiltInClaim implements Claim {
  /** What a claim looks at. */
  public enum Subject {
    /** A bound on the whole tree, whose ratio depends on the depth. */
    TREE,
    /** Filters or an operator as N × N matrices, which is too slow for a wide table. */
    MATRICES,
    /** An aggregation on the names of the columns, if a table gives any. */
    NAMES,
    /** A plugin by itself, or an equality. */
    OTHER
  }

  /** The claims of the first release. A user's claim can't have had one of these names. */
  private static final Pattern FIRST_CLAIMS =
      Pattern.compile(
          "aggregation-bound|frame.*|lipschitz|localization.*|non-expansive|permutation|sample-rate|.*-stability.*");

  private final String name;
  private final Subject subject;
  private final String description;
  private final String statement;

  protected BuiltInClaim(String name, Subject subject, String description, String statement) {
    this.name = name;
    this.subject = subject;
    this.description = description;
    this.statement = statement;
  }

  /** Returns what a claim looks at. A user's own may look at anything, so it counts as a tree. */
  public static Subject subjectOf(Claim claim) {
    return claim instanceof BuiltInClaim builtIn ? builtIn.subject : Subject.TREE;
  }

  /**
   * Tells whether a claim is about this family, method, readout or task. A user's is about
   * families.
   */
  public static boolean isAbout(Claim claim, Plugin subject) {
    return claim instanceof BuiltInClaim builtIn
        ? builtIn.isAbout(subject)
        : subject instanceof WaveletFamily;
  }

  /** Tells whether it is about this family, method, readout or task. */
  protected boolean isAbout(Plugin tested) {
    return tested instanceof WaveletFamily;
  }

  /**
   * Names a premise without which the claim can't hold, though its cases are still run, since they
   * can show that the plugin is wrong.
   */
  public Optional<String> lacksForAVerdict(Plugin tested) {
    return Optional.empty();
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final boolean yieldsName() {
    return !FIRST_CLAIMS.matcher(name).matches();
  }

  @Override
  public final String description() {
    return description;
  }

  @Override
  public final String statement() {
    return statement;
  }
}
