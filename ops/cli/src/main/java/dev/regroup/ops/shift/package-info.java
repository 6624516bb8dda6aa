/** The commands that say how a shift went, and why an order took its time. */
@NullMarked
package dev.regroup.ops.shift;

import org.jspecify.annotations.NullMarked;
