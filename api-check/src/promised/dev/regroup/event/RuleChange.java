package dev.regroup.event;

import java.util.List;
import java.util.Set;

public record RuleChange(List<String> atInstant, List<String> imposed, List<String> lifted) {
  public static final RuleChange NONE = null;

  public void applyTo(Set<String> inForce) {
    throw null;
  }

  public boolean isEmpty() {
    throw null;
  }

  public Set<String> mentioned() {
    throw null;
  }
}
