/** Who goes where, and in what order, for an early finish and short travel. It knows no formula. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.regroup.tours;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
