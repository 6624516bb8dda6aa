/** The export of a formula as an explicit automaton. */
@NullMarked
package dev.regroup.automata;

import org.jspecify.annotations.NullMarked;
