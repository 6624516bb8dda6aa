/** How a mission's robots are flown as drones: the {@code mavlink} section of its file. */
@NullMarked
package dev.regroup.drone;

import org.jspecify.annotations.NullMarked;
