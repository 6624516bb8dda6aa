/** The stored form of a state. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.regroup.snapshot;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
