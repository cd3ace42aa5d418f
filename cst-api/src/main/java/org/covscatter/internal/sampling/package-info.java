/**
 * Deals rows into parts and draws samples of them, so that no result depends on the order of a
 * table.
 */
@NullMarked
package org.covscatter.internal.sampling;

import org.jspecify.annotations.NullMarked;
