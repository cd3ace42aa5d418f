/** Shows the results of {@code cst bench} as text, JSON and a page, and reads an earlier run. */
@NullMarked
package org.covscatter.cli.internal.bench;

import org.jspecify.annotations.NullMarked;
