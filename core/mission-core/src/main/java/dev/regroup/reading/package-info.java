/** Reads the files that people write, and says where and why one is wrong. */
@NullMarked
package dev.regroup.reading;

import org.jspecify.annotations.NullMarked;
