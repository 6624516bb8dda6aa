/** Judges a recording from the file alone: is it intact, and was what it records right? */
@NullMarked
package dev.regroup.ops.audit;

import org.jspecify.annotations.NullMarked;
