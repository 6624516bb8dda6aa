/** What a vehicle's frames say about it. */
@NullMarked
package dev.regroup.mavlink.vehicle;

import org.jspecify.annotations.NullMarked;
