/**
 * Runs a method, a readout or a planted task on made-up problems. Only this package and {@code
 * checks} use the optional module {@code cst-experiments}.
 */
@NullMarked
package org.covscatter.theory.internal.studies;

import org.jspecify.annotations.NullMarked;
