/** Turns a reassignment into a verified plan: in which order, and along which routes. */
@NullMarked
package dev.regroup.scheduling;

import org.jspecify.annotations.NullMarked;
