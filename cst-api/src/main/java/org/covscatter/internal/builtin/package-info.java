/**
 * The small built-in plugins. They are public for {@code ServiceLoader} alone: name them by spec.
 * They may use the helpers that all modules share.
 */
@NullMarked
package org.covscatter.internal.builtin;

import org.jspecify.annotations.NullMarked;
