package org.covscatter;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.covscatter.spi.Aggregation;

/** The result's columns, node by node. Its lists are views, since there may be millions. */
record FeatureLayout(List<TreePath> paths, List<String> outputs, boolean perColumn)
    implements Serializable {

  static FeatureLayout of(Model model) {
    return new FeatureLayout(
        model.tree().paths(),
        outputsOf(model.aggregation(), model.columns()),
        model.aggregation().symmetry() == Aggregation.Symmetry.EQUIVARIANT);
  }

  static List<String> outputsOf(Aggregation aggregation, Columns columns) {
    List<String> outputs = List.copyOf(aggregation.outputs(columns.names()));
    if (outputs.isEmpty() || new HashSet<>(outputs).size() < outputs.size()) {
      throw InvalidInputException.of(
          "the aggregation %s must name one or more outputs, each different", aggregation.name());
    }
    if (aggregation.symmetry() == Aggregation.Symmetry.EQUIVARIANT
        && outputs.size() != columns.size()) {
      throw InvalidInputException.of(
          "the aggregation %s claims to be equivariant, but has %d outputs for %d columns",
          aggregation.name(), outputs.size(), columns.size());
    }
    return outputs;
  }

  int size() {
    return paths.size() * outputs.size();
  }

  Feature feature(int index) {
    int output = Objects.checkIndex(index, size()) % outputs.size();
    return new Feature(
        paths.get(index / outputs.size()),
        outputs.get(output),
        perColumn ? OptionalInt.of(output) : OptionalInt.empty());
  }

  List<Feature> features() {
    return new ComputedList<>(size(), this::feature);
  }

  List<String> names() {
    return new ComputedList<>(size(), index -> feature(index).name());
  }
}
