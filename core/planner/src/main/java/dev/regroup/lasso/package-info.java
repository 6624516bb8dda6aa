/** The cheapest prefix and cycle through one part of a formula. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.regroup.lasso;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
