/** The {@code audit} command, and its reports for people. */
@NullMarked
package dev.regroup.ops.verdict;

import org.jspecify.annotations.NullMarked;
