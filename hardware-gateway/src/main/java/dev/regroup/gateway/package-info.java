/** The service that carries plans out: commands, progress, the history, and the drivers' host. */
@NullMarked
package dev.regroup.gateway;

import org.jspecify.annotations.NullMarked;
