/**
 * The rows, their groups and their targets, and the ways to split them. It uses no other package of
 * this module.
 */
@NullMarked
package org.covscatter.experiments.internal.protocol;

import org.jspecify.annotations.NullMarked;
