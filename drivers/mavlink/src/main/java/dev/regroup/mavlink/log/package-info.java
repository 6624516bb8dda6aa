/** Ground stations' telemetry logs, and what failure detection makes of them. */
@NullMarked
package dev.regroup.mavlink.log;

import org.jspecify.annotations.NullMarked;
