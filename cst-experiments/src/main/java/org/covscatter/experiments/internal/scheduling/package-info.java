/** Threads, progress and caches. Nothing here knows what is computed. */
@NullMarked
package org.covscatter.experiments.internal.scheduling;

import org.jspecify.annotations.NullMarked;
