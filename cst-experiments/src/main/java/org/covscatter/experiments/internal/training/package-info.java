/**
 * Picks the one model that training keeps, and says how it was judged. It may use {@code folds}.
 */
@NullMarked
package org.covscatter.experiments.internal.training;

import org.jspecify.annotations.NullMarked;
