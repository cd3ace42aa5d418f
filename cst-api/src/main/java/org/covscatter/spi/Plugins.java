package org.covscatter.spi;

import static java.util.Objects.requireNonNull;

import com.grack.nanojson.JsonObject;
import java.lang.ref.SoftReference;
import java.security.CodeSource;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.covscatter.InvalidInputException;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.settings.GivenPlugins;
import org.covscatter.internal.words.ErrorKind;
import org.covscatter.internal.words.Text;

/**
 * Finds plugins with {@link ServiceLoader}, through this library's class loader and the calling
 * thread's context class loader. Safe to call from any thread.
 */
public final class Plugins {
  // Soft values: they refer to their class loader, which a weak key alone would keep for ever.
  private static final Map<ClassLoader, SoftReference<Map<Class<?>, List<Plugin>>>> FOUND =
      new WeakHashMap<>();

  private Plugins() {}

  /**
   * Returns the installed plugins of one kind, with default parameters, sorted by name.
   *
   * @throws InvalidInputException if two plugins have the same name and neither replaces the other
   *     (see {@link Plugin#yieldsName}), or if a plugin can't be loaded
   */
  public static <P extends Plugin> List<P> installed(Class<P> kind) {
    ClassLoader library = Plugins.class.getClassLoader();
    ClassLoader context =
        Objects.requireNonNullElse(Thread.currentThread().getContextClassLoader(), library);
    if (context instanceof GivenPlugins) {
      return withGiven(
          kind,
          installed(kind, library, requireNonNull(context.getParent())),
          GivenPlugins.of(context, kind));
    }
    return installed(kind, library, context);
  }

  /** A given plugin replaces an installed one only if that yields its name. */
  private static <P extends Plugin> List<P> withGiven(
      Class<P> kind, List<P> installed, List<Plugin> given) {
    Map<String, Plugin> byName = new TreeMap<>();
    given.forEach(plugin -> byName.put(plugin.name(), plugin));
    installed.forEach(
        plugin ->
            byName.merge(
                plugin.name(),
                plugin,
                (first, second) -> second.yieldsName() ? first : same(kind, first, second)));
    return byName.values().stream().map(kind::cast).toList();
  }

  private static <P extends Plugin> List<P> installed(
      Class<P> kind, ClassLoader library, ClassLoader context) {
    Map<Class<?>, List<Plugin>> cache = cacheOf(context);
    List<Plugin> found = cache.get(kind);
    if (found == null) {
      found =
          discover(kind, context.equals(library) ? List.of(library) : List.of(library, context));
      cache.put(kind, found);
    }
    return found.stream().map(kind::cast).toList();
  }

  /**
   * Returns the plugin that a spec names, with the spec's parameters.
   *
   * @throws InvalidInputException for an unknown name or parameter, listing the known ones, or if
   *     the plugin's {@link Plugin#spec} doesn't report the values that it was given
   */
  public static <P extends Plugin> P resolve(Class<P> kind, String spec) {
    Spec given = Spec.parse(spec);
    List<P> installed = installed(kind);
    for (P plugin : installed) {
      if (plugin.name().equals(given.name())) {
        return given.parameters().isEmpty() ? plugin : kind.cast(configure(plugin, given));
      }
    }
    throw InvalidInputException.of(
        ErrorKind.UNKNOWN_PLUGIN,
        "unknown %s '%s'; installed: %s%s",
        Text.words(kind),
        given.name(),
        installed.isEmpty()
            ? Message.of("none; %s", UserOption.PLUGINS)
            : installed.stream().map(Plugin::name).collect(Collectors.joining(", ")),
        isInFatJar()
            ? ". A fat jar loses plugins unless it is built to merge the files in META-INF/services"
            : "");
  }

  /** Whether this library and one that it depends on have been packed into one jar. */
  private static boolean isInFatJar() {
    CodeSource library = Plugins.class.getProtectionDomain().getCodeSource();
    return library != null
        && library.equals(JsonObject.class.getProtectionDomain().getCodeSource());
  }

  private static Plugin configure(Plugin plugin, Spec given) {
    Spec full = plugin.spec();
    Set<String> accepted = full.parameters().keySet();
    for (Map.Entry<String, String> parameter : given.parameters().entrySet()) {
      if (!accepted.contains(parameter.getKey())) {
        throw InvalidInputException.of(
            "%s has no parameter '%s'; %s",
            plugin.name(),
            parameter.getKey(),
            accepted.isEmpty() ? "it takes none" : "it takes: " + String.join(", ", accepted));
      }
      full = full.with(parameter.getKey(), parameter.getValue());
    }
    return SpecEcho.configure(plugin, full);
  }

  private static synchronized Map<Class<?>, List<Plugin>> cacheOf(ClassLoader loader) {
    SoftReference<Map<Class<?>, List<Plugin>>> reference = FOUND.get(loader);
    Map<Class<?>, List<Plugin>> cache = reference == null ? null : reference.get();
    if (cache == null) {
      cache = new ConcurrentHashMap<>();
      FOUND.put(loader, new SoftReference<>(cache));
    }
    return cache;
  }

  private static List<Plugin> discover(Class<? extends Plugin> kind, List<ClassLoader> loaders) {
    Map<String, Plugin> byName = new TreeMap<>();
    Map<String, Plugin> yielding = new TreeMap<>();
    try {
      for (ClassLoader loader : loaders) {
        for (Plugin plugin : ServiceLoader.load(kind, loader)) {
          (plugin.yieldsName() ? yielding : byName)
              .merge(
                  Spec.of(plugin.name()).name(),
                  plugin,
                  (first, second) -> same(kind, first, second));
        }
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InvalidInputException(
          "a plugin can't be loaded: "
              + e.getMessage()
              + (e.getCause() == null ? "" : " (" + e.getCause() + ")"),
          e);
    }
    yielding.forEach(byName::putIfAbsent);
    return List.copyOf(byName.values());
  }

  /** Two class loaders may both find one class. Two classes may not share a name. */
  private static Plugin same(Class<?> kind, Plugin first, Plugin second) {
    if (first.getClass() != second.getClass()) {
      throw InvalidInputException.of(
          "two %s plugins are named '%s': %s and %s; remove or rename one",
          Text.words(kind),
          first.name(),
          UserOption.PLUGIN_CLASS.with(first.getClass().getName()),
          UserOption.PLUGIN_CLASS.with(second.getClass().getName()));
    }
    return first;
  }
}
