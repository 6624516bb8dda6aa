package dev.regroup.ltl;

import java.util.Set;

public interface Formula extends Specification {
  default Set<String> atoms() {
    throw null;
  }
}
