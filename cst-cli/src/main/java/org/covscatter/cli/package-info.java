/**
 * The {@code cst} command. It parses, calls and prints; its flags are the interface, not its
 * classes.
 */
@NullMarked
package org.covscatter.cli;

import org.jspecify.annotations.NullMarked;
