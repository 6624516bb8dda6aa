/** Logs to standard error, as text or as JSON. */
@NullMarked
package dev.regroup.ops.logging;

import org.jspecify.annotations.NullMarked;
