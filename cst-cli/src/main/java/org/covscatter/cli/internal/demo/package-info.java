/** What {@code cst demo} computes and shows, on a real table that comes with the command. */
@NullMarked
package org.covscatter.cli.internal.demo;

import org.jspecify.annotations.NullMarked;
