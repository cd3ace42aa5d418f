package org.covscatter.spi;

import org.covscatter.InvalidInputException;

/**
 * What all plugins share: a name, and a {@link Spec} that holds their parameters. A plugin without
 * parameters implements only {@link #name} from this interface. A plugin with parameters also lists
 * them in {@link #spec}, and takes new values in {@link #configure}. {@link Plugins} finds the
 * plugins that are installed.
 */
public interface Plugin {
  /** Returns the name that selects this plugin: letters, digits, '-', '_' and '.'. */
  String name();

  /** Returns a one-line description, which the command {@code cst plugins} shows. */
  default String description() {
    return "";
  }

  /**
   * Tells that this plugin gives way if another installed plugin of the same kind has the same
   * name. The other plugin then replaces this one; otherwise two plugins with one name are an
   * error. Plugins that are added to the library return true, so that they can't break a program
   * that has its own plugin of that name.
   */
  default boolean yieldsName() {
    return false;
  }

  /** Returns the spec that recreates this instance, with every parameter written out. */
  default Spec spec() {
    return Spec.of(name());
  }

  /**
   * Returns a plugin of this kind with the given parameters, and leaves this instance unchanged.
   * The given spec has exactly the keys of {@link #spec}: the library has filled in the defaults,
   * and has refused unknown keys.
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
