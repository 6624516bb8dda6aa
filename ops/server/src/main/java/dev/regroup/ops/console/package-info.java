/** Serves the web console, whose files are the resources under {@code /console}. */
@NullMarked
package dev.regroup.ops.console;

import org.jspecify.annotations.NullMarked;
