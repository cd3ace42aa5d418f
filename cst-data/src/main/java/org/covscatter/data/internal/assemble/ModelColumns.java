package org.covscatter.data.internal.assemble;

import java.util.List;

/** The columns that a saved model was fitted on, and their means at fit time. */
public record ModelColumns(List<String> names, boolean named, List<Double> means) {}
