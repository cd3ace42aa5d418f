/** The numerics of the paper's nonlinear baselines: kernel PCA, and the two networks. */
@NullMarked
package org.covscatter.experiments.internal.learners;

import org.jspecify.annotations.NullMarked;
