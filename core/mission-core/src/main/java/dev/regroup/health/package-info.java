/** Failure detection: which skills a robot has, judged from what it says and from its silence. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.regroup.health;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
