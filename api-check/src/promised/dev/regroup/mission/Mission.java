package dev.regroup.mission;

import java.util.List;
import java.util.Map;

public final class Mission {
  private Mission() {}

  public String id() {
    throw null;
  }

  public Map<String, Robot> robots() {
    throw null;
  }

  public List<Fault> faults() {
    throw null;
  }
}
