/** What {@code cst demo} computes and shows, on two real tables that come with the command. */
@NullMarked
package org.covscatter.cli.internal.demo;

import org.jspecify.annotations.NullMarked;
