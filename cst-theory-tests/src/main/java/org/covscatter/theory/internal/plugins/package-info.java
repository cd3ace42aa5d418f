/**
 * Which plugins are under test, and what can be learnt by calling one: its premises, its variants
 * and its outputs. It uses none of the module's public types.
 */
@NullMarked
package org.covscatter.theory.internal.plugins;

import org.jspecify.annotations.NullMarked;
