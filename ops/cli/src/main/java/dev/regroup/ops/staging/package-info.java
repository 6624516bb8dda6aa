/** Breaks missions on purpose: live by injection, and offline by stress. */
@NullMarked
package dev.regroup.ops.staging;

import org.jspecify.annotations.NullMarked;
