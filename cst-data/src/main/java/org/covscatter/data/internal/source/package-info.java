/**
 * One file, or a stack of them, as columns of numbers, with what is known about each column. It may
 * use {@code layout}, {@code text} and {@code io}.
 */
@NullMarked
package org.covscatter.data.internal.source;

import org.jspecify.annotations.NullMarked;
