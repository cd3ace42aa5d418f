/** Sharing work, and values, among threads. Every module may use it. */
@NullMarked
package org.covscatter.internal.threads;

import org.jspecify.annotations.NullMarked;
