/** Turns commands into orders, and states into reports. */
@NullMarked
package dev.regroup.vda5050.driver;

import org.jspecify.annotations.NullMarked;
