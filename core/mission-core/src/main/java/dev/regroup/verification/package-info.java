/**
 * Checks a plan against its mission before anything is commanded, with none of the planner's code.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.regroup.verification;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
