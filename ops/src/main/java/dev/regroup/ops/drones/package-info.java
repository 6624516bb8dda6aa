/** The commands for drones that need no running control plane. */
@NullMarked
package dev.regroup.ops.drones;

import org.jspecify.annotations.NullMarked;
