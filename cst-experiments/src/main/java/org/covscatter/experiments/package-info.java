/**
 * Compares transforms with baselines, repeats the paper's experiments, and trains predictors. Start
 * at {@link org.covscatter.experiments.Study}.
 */
@NullMarked
package org.covscatter.experiments;

import org.jspecify.annotations.NullMarked;
