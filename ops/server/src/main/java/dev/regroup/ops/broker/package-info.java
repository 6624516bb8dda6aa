/** A real single-node Kafka cluster inside this process. */
@NullMarked
package dev.regroup.ops.broker;

import org.jspecify.annotations.NullMarked;
