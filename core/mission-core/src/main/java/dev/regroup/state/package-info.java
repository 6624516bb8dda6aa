/** What the reallocator, the replanner and execution each fold from a mission's events. */
@NullMarked
package dev.regroup.state;

import org.jspecify.annotations.NullMarked;
