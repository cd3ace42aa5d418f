/**
 * Pages, plots and tables that this project's modules share. They are not API, and change without
 * notice. Plots are written as SVG text, because Java2D's chart libraries need system fonts that a
 * server often lacks.
 */
@NullMarked
package org.covscatter.report.internal;

import org.jspecify.annotations.NullMarked;
