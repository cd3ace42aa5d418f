package org.covscatter.theory.internal.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.function.Supplier;
import org.covscatter.InvalidInputException;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.Spec;

/** Makes instances of a plugin that have never been called. */
public final class FreshInstances {
  /** It has no constructor to call, so it supplies new instances of its Python class itself. */
  private static final String PYTHON_FAMILY = "org.covscatter.python.internal.PythonFamily";

  private FreshInstances() {}

  /**
   * Returns a new instance with the same spec, or nothing if the class has no public constructor
   * without arguments.
   *
   * @param reloaded whether to load its package's classes anew, which also resets static fields
   */
  public static Optional<Plugin> like(Plugin plugin, boolean reloaded) {
    Class<?> type = plugin.getClass();
    try {
      if (type.getName().equals(PYTHON_FAMILY)) {
        return Optional.of((Plugin) ((Supplier<?>) plugin).get());
      }
      Class<?> fresh = reloaded ? new Reloader(type).loadClass(type.getName()) : type;
      Plugin created = (Plugin) fresh.getConstructor().newInstance();
      return Optional.of(
          created.spec().equals(plugin.spec()) ? created : created.configure(plugin.spec()));
    } catch (ReflectiveOperationException
        | LinkageError
        | ClassCastException
        | InvalidInputException e) {
      return Optional.empty();
    }
  }

  /**
   * Returns the spec of a new instance, if the class has a public constructor without arguments.
   */
  static Optional<Spec> defaults(Plugin plugin) {
    try {
      return Optional.of(plugin.getClass().getConstructor().newInstance().spec());
    } catch (ReflectiveOperationException e) {
      return Optional.empty();
    }
  }

  private static final class Reloader extends ClassLoader {
    private final Class<?> plugin;

    Reloader(Class<?> plugin) {
      super(plugin.getClassLoader());
      this.plugin = plugin;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      Class<?> original = super.loadClass(name, false);
      if (!original.getPackageName().equals(plugin.getPackageName())
          || !original.getProtectionDomain().equals(plugin.getProtectionDomain())) {
        return original;
      }
      try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
        if (in == null) {
          throw new ClassNotFoundException(name);
        }
        byte[] bytes = in.readAllBytes();
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }
}
