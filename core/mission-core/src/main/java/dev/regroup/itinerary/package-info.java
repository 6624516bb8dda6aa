/** One robot's legs through the steps that it works in, under the rules as they come and go. */
@NullMarked
package dev.regroup.itinerary;

import org.jspecify.annotations.NullMarked;
