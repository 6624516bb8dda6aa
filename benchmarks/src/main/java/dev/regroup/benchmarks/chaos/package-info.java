/** Breaks a running control plane at random, and checks that no robot could tell. */
@NullMarked
package dev.regroup.benchmarks.chaos;

import org.jspecify.annotations.NullMarked;
