package org.covscatter.data;

/** A column of one of a table's files. */
record Column(Part part, int index) {
  Grid grid() {
    return part.grid();
  }

  String name() {
    return grid().names().get(index);
  }

  Profile profile() {
    return grid().profile(index);
  }

  boolean isKey() {
    return index == part.key();
  }
}
