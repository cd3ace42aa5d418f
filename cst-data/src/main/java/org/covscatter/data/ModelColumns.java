package org.covscatter.data;

import java.util.List;

/** The columns that a saved model was fitted on, and their means then. */
record ModelColumns(List<String> names, boolean named, List<Double> means) {}
