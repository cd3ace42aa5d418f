package org.covscatter.experiments.internal.suite;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.covscatter.experiments.internal.checksums.UsersPlugins;
import org.covscatter.experiments.internal.methods.Methods;
import org.covscatter.experiments.internal.sources.DataSetOptions;
import org.covscatter.experiments.internal.stored.PairKey;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.internal.settings.Version;

/** One method on one data set: the unit that is run, stored and reused. */
public record Pair(DataSetOptions dataSet, NamedMethod method) implements Serializable {
  /**
   * Lists the pairs of one of several shares, counted from 1, the largest data sets first. Each
   * method's sets are dealt out in turn, so that the shares take about as long.
   */
  static List<Pair> share(
      List<DataSetOptions> dataSets, List<NamedMethod> methods, int shard, int shards) {
    Map<String, Long> sizes =
        dataSets.stream().collect(Collectors.toMap(DataSetOptions::name, DataSetOptions::size));
    List<DataSetOptions> sorted =
        dataSets.stream()
            .sorted(Comparator.comparing(DataSetOptions::name))
            .sorted(Comparator.comparing(set -> sizes.get(set.name()), Comparator.reverseOrder()))
            .toList();
    List<Pair> pairs = new ArrayList<>();
    for (int set = 0; set < sorted.size(); set++) {
      for (int method = 0; method < methods.size(); method++) {
        if ((method * sorted.size() + set) % shards == shard - 1) {
          pairs.add(new Pair(sorted.get(set), methods.get(method)));
        }
      }
    }
    return pairs;
  }

  /**
   * Returns all that the score depends on.
   *
   * @param options the data set's options, with its files' checksums
   */
  PairKey key(Map<String, List<String>> options, UsersPlugins plugins) {
    UsersPlugins.Used used = used(plugins);
    return new PairKey(
        dataSet.name(),
        method.name(),
        method.spec(),
        options,
        used.checksums(),
        used.searchesFamilies() ? Methods.familyNames(new SearchSpace(Map.of(), true)) : List.of(),
        method.fingerprint(),
        Version.current());
  }

  /**
   * Tells whether the key covers all the code that runs. It can't see into a plugin that is given
   * as an object.
   */
  boolean isReusable(UsersPlugins plugins) {
    return !method.fingerprint().isEmpty() || !used(plugins).hasInstance();
  }

  private UsersPlugins.Used used(UsersPlugins plugins) {
    List<String> texts = new ArrayList<>(List.of(method.spec()));
    Stream.concat(DataSetOptions.SEARCHED.stream(), Stream.of("backend"))
        .map(dataSet::all)
        .forEach(texts::addAll);
    return plugins.usedBy(texts);
  }
}
