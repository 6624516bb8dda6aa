package dev.regroup.event;

import java.util.List;
import java.util.Map;

public record Step(
    int id,
    Map<String, String> assigned,
    List<String> waived,
    List<Integer> after,
    double notBefore,
    boolean due,
    boolean repeats,
    RuleChange rules) {
  public List<String> tasks() {
    throw null;
  }
}
