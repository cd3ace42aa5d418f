/**
 * The simple methods that a transform is compared with: ridge regression, kernel ridge regression
 * and PCA. They work on any matrix of features.
 */
@NullMarked
package org.covscatter.baselines;

import org.jspecify.annotations.NullMarked;
