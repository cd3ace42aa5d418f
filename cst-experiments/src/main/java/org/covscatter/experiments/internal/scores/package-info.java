/** An evaluation's figures: each split's scores, their tests of significance, and their tables. */
@NullMarked
package org.covscatter.experiments.internal.scores;

import org.jspecify.annotations.NullMarked;
