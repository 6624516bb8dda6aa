/** A mission's history as one hash-chained, signed Avro container file. */
@NullMarked
package dev.regroup.ops.recording;

import org.jspecify.annotations.NullMarked;
