package dev.regroup.ltl;

import java.util.Set;

public interface Specification {
  Set<String> atoms();
}
