/** The formula's cheapest steps, and the order that they must keep. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.regroup.steps;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
