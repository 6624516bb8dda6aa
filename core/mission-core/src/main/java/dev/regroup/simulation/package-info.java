/** Missions in virtual time, on robots that know only their commands. */
@NullMarked
package dev.regroup.simulation;

import org.jspecify.annotations.NullMarked;
