/** Who may do each task, and what one step costs with the fleet as it is. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.regroup.pricing;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
