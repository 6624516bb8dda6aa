/** The commands for drones that need no running control plane. */
@NullMarked
package dev.regroup.mavlink.command;

import org.jspecify.annotations.NullMarked;
