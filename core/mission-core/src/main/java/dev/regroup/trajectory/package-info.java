/** Minimum-snap trajectories that fly a plan. */
@NullMarked
package dev.regroup.trajectory;

import org.jspecify.annotations.NullMarked;
