/** Reads other tools' site maps, one class a format, and writes a mission for each. */
@NullMarked
package dev.regroup.ops.sites;

import org.jspecify.annotations.NullMarked;
