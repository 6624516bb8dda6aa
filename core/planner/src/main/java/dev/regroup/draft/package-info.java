/** Puts steps to the search for tours, and takes its answer back. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.regroup.draft;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
