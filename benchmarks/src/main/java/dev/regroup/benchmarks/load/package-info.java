/** Loads a real server over loopback, as robots would. */
@NullMarked
package dev.regroup.benchmarks.load;

import org.jspecify.annotations.NullMarked;
