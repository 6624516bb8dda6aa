/** MAVLink 1 and 2 frames, their signatures, and the UDP links that carry them. */
@NullMarked
package dev.regroup.mavlink.wire;

import org.jspecify.annotations.NullMarked;
