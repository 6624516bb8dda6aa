package dev.regroup.ltl;

import java.util.Set;

/** What a mission's word must satisfy. Atoms are the names of tasks and rules. */
public sealed interface Specification permits Formula, BuchiAutomaton {
  /** Every atom, in order of first use. */
  Set<String> atoms();
}
