/** The command line. */
@NullMarked
package dev.regroup.ops.cli;

import org.jspecify.annotations.NullMarked;
