/** The time that robots with bodies take to plan. */
@NullMarked
package dev.regroup.benchmarks.traffic;

import org.jspecify.annotations.NullMarked;
