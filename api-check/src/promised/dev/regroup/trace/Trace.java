package dev.regroup.trace;

import dev.regroup.event.Reassignment;
import dev.regroup.event.Status;
import java.util.List;

public final class Trace {
  private Trace() {}

  public Status status() {
    throw null;
  }

  public Violation violation() {
    throw null;
  }

  public List<Revision> revisions() {
    throw null;
  }

  public static final class Revision {
    private Revision() {}

    public Reassignment decision() {
      throw null;
    }
  }

  public static final class Violation {
    private Violation() {}

    public double total() {
      throw null;
    }
  }
}
