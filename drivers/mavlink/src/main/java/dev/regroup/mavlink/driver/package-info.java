/** Flies a mission's robots as MAVLink drones. */
@NullMarked
package dev.regroup.mavlink.driver;

import org.jspecify.annotations.NullMarked;
