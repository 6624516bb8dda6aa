/** This process's clients of the Kafka cluster. */
@NullMarked
package dev.regroup.ops.cluster;

import org.jspecify.annotations.NullMarked;
