package dev.regroup.mission;

import dev.regroup.ltl.Specification;
import java.util.Collection;
import java.util.List;
import java.util.Map;

public record Mission(
    String id,
    String description,
    Workspace workspace,
    Map<String, Robot> robots,
    Map<String, Task> tasks,
    Map<String, Rule> rules,
    Specification specification,
    double waiveAfter,
    List<Fault> faults) {
  public double penaltyOf(Collection<String> waived) {
    throw null;
  }

  public Robot robot(String name) {
    throw null;
  }

  public Rule rule(String name) {
    throw null;
  }

  public Task task(String name) {
    throw null;
  }

  public Mission withFaults(List<Fault> others) {
    throw null;
  }
}
