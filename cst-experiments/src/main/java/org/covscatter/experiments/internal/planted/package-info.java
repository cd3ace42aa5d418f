/**
 * The built-in planted tasks: two classes with mean 0 on a ring of columns, each with its Bayes
 * rule.
 */
@NullMarked
package org.covscatter.experiments.internal.planted;

import org.jspecify.annotations.NullMarked;
