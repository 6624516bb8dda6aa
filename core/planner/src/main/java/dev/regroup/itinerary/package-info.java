/** One robot's legs through the steps that it works in, under the rules as they come and go. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.regroup.itinerary;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
