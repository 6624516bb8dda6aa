/** A mission as its user declared it, already validated. */
@NullMarked
package dev.regroup.mission;

import org.jspecify.annotations.NullMarked;
