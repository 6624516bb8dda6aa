/** The stored form of a state. */
@NullMarked
package dev.regroup.snapshot;

import org.jspecify.annotations.NullMarked;
