/** The experiments of the paper's section V, on our own factory. */
@NullMarked
package dev.regroup.benchmarks.paper;

import org.jspecify.annotations.NullMarked;
