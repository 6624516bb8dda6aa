/** Simulated robots, flown through the gateway's driver interface like any others. */
@NullMarked
package dev.regroup.simulated;

import org.jspecify.annotations.NullMarked;
