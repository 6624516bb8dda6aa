/** Minimum-snap trajectories that fly a plan. */
@NullMarked
package dev.regroup.mavlink.trajectory;

import org.jspecify.annotations.NullMarked;
