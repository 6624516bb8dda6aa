/** The commands that work against a running server. */
@NullMarked
package dev.regroup.ops.remote;

import org.jspecify.annotations.NullMarked;
