/** Decides who does what: the least violation still ahead, then the fewest tasks moved. */
@NullMarked
package dev.regroup.allocation;

import org.jspecify.annotations.NullMarked;
