/** Where robots can stand, and the shortest routes there. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.regroup.routing;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
