/** Staffs one step: least penalty waived, then fewest tasks moved, then short travel. */
@NullMarked
package dev.regroup.matching;

import org.jspecify.annotations.NullMarked;
