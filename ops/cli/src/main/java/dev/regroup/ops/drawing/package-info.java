/** Draws missions as SVG. */
@NullMarked
package dev.regroup.ops.drawing;

import org.jspecify.annotations.NullMarked;
