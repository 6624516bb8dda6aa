/** The formula and the tasks by number, and the automaton states that the history allows. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.regroup.compilation;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
