/**
 * Generalized Büchi automata built on demand from LTL, by tableau expansion. A state is a set of
 * obligations, and a guard is a conjunction of literals.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.regroup.tableau;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
