package org.covscatter.spi;

import org.covscatter.InvalidInputException;

/**
 * What all plugins share. One without parameters gives only its {@link #name}. One with parameters
 * lists them in {@link #spec} and takes new values in {@link #configure}.
 */
public interface Plugin {
  /** Returns the name that selects this plugin: letters, digits, '-', '_' and '.'. */
  String name();

  /** Returns one line for {@code cst plugins}. */
  default String description() {
    return "";
  }

  /**
   * Tells that another installed plugin of the same kind and name replaces this one; otherwise that
   * is an error. Plugins that join the library say so, and so can't break a program that has its
   * own.
   */
  default boolean yieldsName() {
    return false;
  }

  /** Returns the spec that recreates this instance, with every parameter written out. */
  default Spec spec() {
    return Spec.of(name());
  }

  /**
   * Returns a plugin of this kind with the given parameters, and leaves this one as it is. The spec
   * has exactly the keys of {@link #spec}: defaults are filled in, and unknown keys were refused.
   *
   * @throws InvalidInputException if a value is out of range. The plugin must keep all its promises
   *     for each value that it accepts
   */
  default Plugin configure(Spec spec) {
    if (!spec.equals(spec())) {
      throw InvalidInputException.of(
          "%s lists parameters, so %s must override configure(Spec)", name(), getClass().getName());
    }
    return this;
  }
}
