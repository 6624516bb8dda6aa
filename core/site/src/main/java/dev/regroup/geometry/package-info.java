/** Points and shapes in the plane, in metres: x points east, y north. */
@NullMarked
package dev.regroup.geometry;

import org.jspecify.annotations.NullMarked;
