package dev.regroup.driver;

import dev.regroup.geometry.Point;
import java.util.List;

public final class Injection {
  private Injection() {}

  public double time() {
    throw null;
  }

  public Kind kind() {
    throw null;
  }

  public String robot() {
    throw null;
  }

  public List<String> skills() {
    throw null;
  }

  public double amount() {
    throw null;
  }

  public double duration() {
    throw null;
  }

  public String task() {
    throw null;
  }

  public Point at() {
    throw null;
  }

  public enum Kind {
    LOSE,
    RESTORE,
    SILENCE,
    FLAP,
    DRAIN,
    SLOW,
    DROP_COMMANDS,
    HANG,
    FAIL_WORK,
    BLOCK,
    CARRY,
    REBOOT,
    MISREPORT
  }
}
