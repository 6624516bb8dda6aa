/** Times the planner, with no Kafka. */
@NullMarked
package dev.regroup.benchmarks.planner;

import org.jspecify.annotations.NullMarked;
