/**
 * Finds what is odd about a plugin, though it breaks no claim. It uses none of the module's public
 * types.
 */
@NullMarked
package org.covscatter.theory.internal.notes;

import org.jspecify.annotations.NullMarked;
