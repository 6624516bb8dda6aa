/** Simulated autopilots on loopback UDP, flown by the real driver. */
@NullMarked
package dev.regroup.mavlink.simulation;

import org.jspecify.annotations.NullMarked;
