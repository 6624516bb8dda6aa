/** Failure detection: which skills a robot has, judged from what it says and from its silence. */
@NullMarked
package dev.regroup.health;

import org.jspecify.annotations.NullMarked;
