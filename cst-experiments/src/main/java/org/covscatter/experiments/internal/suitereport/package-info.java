/** A suite's scores as sentences, tables, figures and JSON. */
@NullMarked
package org.covscatter.experiments.internal.suitereport;

import org.jspecify.annotations.NullMarked;
