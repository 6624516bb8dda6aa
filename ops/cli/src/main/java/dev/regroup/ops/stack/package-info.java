/** Puts a control plane together in one process, and takes it apart again. */
@NullMarked
package dev.regroup.ops.stack;

import org.jspecify.annotations.NullMarked;
