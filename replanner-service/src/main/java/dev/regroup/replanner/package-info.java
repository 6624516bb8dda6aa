/** The service that turns each reassignment into a verified plan. */
@NullMarked
package dev.regroup.replanner;

import org.jspecify.annotations.NullMarked;
