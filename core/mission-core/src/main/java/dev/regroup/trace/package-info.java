/** The record of a run, as users read it. */
@NullMarked
package dev.regroup.trace;

import org.jspecify.annotations.NullMarked;
