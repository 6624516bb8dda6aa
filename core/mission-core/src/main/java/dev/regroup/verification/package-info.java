/**
 * Checks a plan against its mission before anything is commanded, with none of the planner's code.
 */
@NullMarked
package dev.regroup.verification;

import org.jspecify.annotations.NullMarked;
