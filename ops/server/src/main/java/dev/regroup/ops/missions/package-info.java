/** The routes by which operators submit, follow and steer missions. */
@NullMarked
package dev.regroup.ops.missions;

import org.jspecify.annotations.NullMarked;
