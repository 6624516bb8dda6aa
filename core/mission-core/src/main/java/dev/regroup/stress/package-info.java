/** Tries a mission against many failures, offline. */
@NullMarked
package dev.regroup.stress;

import org.jspecify.annotations.NullMarked;
