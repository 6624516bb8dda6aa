/** A mission's history: read from Kafka on demand, and written as JSON. */
@NullMarked
package dev.regroup.ops.history;

import org.jspecify.annotations.NullMarked;
