/**
 * Keeps bodies apart. Each has a trip in one timetable, whose times only fix the order of passage.
 * A body may enter a piece once all that come before it there have left, and is granted a short
 * stretch at a time (Hönig et al., 2019).
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.regroup.traffic;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
