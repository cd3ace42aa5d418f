/** The search among candidates: list the work, score each item on held-out rows, and choose. */
@NullMarked
package org.covscatter.experiments.internal.search;

import org.jspecify.annotations.NullMarked;
