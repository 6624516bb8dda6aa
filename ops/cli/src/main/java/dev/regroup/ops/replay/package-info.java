/** Plays a recording again: as a trace, as a list, with other faults, or into a staging cluster. */
@NullMarked
package dev.regroup.ops.replay;

import org.jspecify.annotations.NullMarked;
