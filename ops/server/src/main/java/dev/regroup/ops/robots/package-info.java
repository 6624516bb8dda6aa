/** The routes by which a robot joins with plain HTTP and JSON. */
@NullMarked
package dev.regroup.ops.robots;

import org.jspecify.annotations.NullMarked;
