/** The {@code vda5050} section of a mission file. */
@NullMarked
package dev.regroup.vda5050.section;

import org.jspecify.annotations.NullMarked;
