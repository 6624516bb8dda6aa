/** How a shift went, and where the time of each order and robot went. */
@NullMarked
package dev.regroup.report;

import org.jspecify.annotations.NullMarked;
