/** What happens in a mission. Every state is a fold over these events. */
@NullMarked
package dev.regroup.event;

import org.jspecify.annotations.NullMarked;
