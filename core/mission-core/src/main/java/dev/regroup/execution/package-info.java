/** Carries a plan out: commands go out as the robots' reports come in. */
@NullMarked
package dev.regroup.execution;

import org.jspecify.annotations.NullMarked;
