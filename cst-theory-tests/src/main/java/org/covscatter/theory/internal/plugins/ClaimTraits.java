package org.covscatter.theory.internal.plugins;

import java.util.Optional;
import org.covscatter.Note;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.WaveletFamily;

/** What a run needs to know about a claim, beyond its public interface. */
public interface ClaimTraits {
  /** Starts the name of a measurement that counts a forbidden event. A report leaves it out. */
  String EVENT_COUNT = "the number of times that ";

  /** A user's claim may look at anything in a transform, and is about the plugins as given. */
  ClaimTraits OF_A_USER =
      new ClaimTraits() {
        @Override
        public Scope scope() {
          return Scope.TREE;
        }

        @Override
        public boolean variesParameters() {
          return false;
        }
      };

  /** What a claim looks at. */
  enum Scope {
    /** A bound on the whole tree, whose ratio depends on the depth. */
    TREE,
    /** Filters or an operator as N × N matrices, which is too slow for a wide table. */
    MATRICES,
    /** An aggregation on the names of the columns, if a table gives any. */
    NAMES,
    /** A plugin by itself, or an equality. */
    OTHER
  }

  /** Returns the traits of any claim. Only the built-in claims state theirs. */
  static ClaimTraits of(Plugin claim) {
    return claim instanceof ClaimTraits builtIn ? builtIn : OF_A_USER;
  }

  Scope scope();

  /** Tells whether the claim is about this family, method, readout or task. */
  default boolean isAbout(Plugin tested) {
    return tested instanceof WaveletFamily;
  }

  /** Returns the claim in a front end's words, if its findings name a method of a plugin. */
  default Optional<Plugin> worded(Note.Wording wording) {
    return Optional.empty();
  }

  /** Tells whether half of the cases give the plugins other values for their parameters. */
  default boolean variesParameters() {
    return true;
  }

  /**
   * Names a premise without which the verdict can't be "holds". The cases are still run, since they
   * can show that the plugin is wrong.
   */
  default Optional<String> missingPremiseToHold(Plugin tested) {
    return Optional.empty();
  }
}
