/** Measures replay and audit on a long recording. */
@NullMarked
package dev.regroup.benchmarks.replay;

import org.jspecify.annotations.NullMarked;
