/** What a server says about itself: its health, its metrics and its API. */
@NullMarked
package dev.regroup.ops.monitoring;

import org.jspecify.annotations.NullMarked;
