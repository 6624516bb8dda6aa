/** The faults that Regroup's simulated fleets share. Internal: any release may change it. */
@NullMarked
package dev.regroup.driver.simulation;

import org.jspecify.annotations.NullMarked;
