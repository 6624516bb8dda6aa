/**
 * Generalized Büchi automata built on demand from LTL, by tableau expansion. A state is a set of
 * obligations, and a guard is a conjunction of literals.
 */
@NullMarked
package dev.regroup.tableau;

import org.jspecify.annotations.NullMarked;
