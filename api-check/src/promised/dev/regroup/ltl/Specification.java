package dev.regroup.ltl;

import java.util.Set;

public sealed interface Specification permits Formula, BuchiAutomaton {
  Set<String> atoms();
}
