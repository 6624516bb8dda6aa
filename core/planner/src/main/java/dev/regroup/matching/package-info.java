/** Staffs one step: least penalty waived, then fewest tasks moved, then short travel. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.regroup.matching;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
