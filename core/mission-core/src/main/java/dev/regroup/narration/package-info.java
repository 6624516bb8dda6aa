/** Says in plain words what happened in a mission, and why. */
@NullMarked
package dev.regroup.narration;

import org.jspecify.annotations.NullMarked;
