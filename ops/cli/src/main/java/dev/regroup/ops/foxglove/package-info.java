/** Writes a mission's history as an MCAP file, in Foxglove's schemas. */
@NullMarked
package dev.regroup.ops.foxglove;

import org.jspecify.annotations.NullMarked;
