/** What MAVLink drones add to Regroup: two fleets, their settings, and two commands. */
@NullMarked
package dev.regroup.mavlink;

import org.jspecify.annotations.NullMarked;
