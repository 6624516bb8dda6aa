/** What a mission is now, folded from its events. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.regroup.state;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
