/** The commands that work on a mission file, with no Kafka. */
@NullMarked
package dev.regroup.ops.mission;

import org.jspecify.annotations.NullMarked;
