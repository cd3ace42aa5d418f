package org.covscatter.internal.settings;

import java.util.List;
import org.covscatter.spi.Plugin;

/**
 * A class loader that also offers plugins which are given as instances. A thread that has it as its
 * context finds them by name, as if they were installed.
 */
public final class GivenPlugins extends ClassLoader {
  private final List<Plugin> plugins;

  public GivenPlugins(ClassLoader parent, List<? extends Plugin> plugins) {
    super(parent);
    this.plugins = List.copyOf(plugins);
  }

  /** Returns the instances of one kind that a loader offers, if it is one of these. */
  public static List<Plugin> of(ClassLoader loader, Class<? extends Plugin> kind) {
    return loader instanceof GivenPlugins given
        ? given.plugins.stream().filter(kind::isInstance).toList()
        : List.of();
  }
}
