package dev.regroup.fleet;

import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Entry.Injection;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What has been done to one robot: the skills that it lost, and at most one fault of each other
 * kind.
 */
public final class Ailments {
  private final List<String> skills;
  private final Set<String> lost = new HashSet<>();
  private final Map<Injection.Kind, Injection> active = new EnumMap<>(Injection.Kind.class);

  public Ailments(List<String> skills) {
    this.skills = skills;
  }

  public List<String> spelledOut(List<String> named) {
    return named.contains(Entry.ALL_SKILLS)
        ? skills
        : skills.stream().filter(named::contains).toList();
  }

  public void change(List<String> lose, List<String> restore) {
    restore.forEach(lost::remove);
    lost.addAll(lose);
  }

  public void begin(Injection injection) {
    active.put(injection.kind(), injection);
  }

  /** Ends the fault, unless a later one of its kind has taken its place. */
  public void end(Injection injection) {
    active.remove(injection.kind(), injection);
  }

  public void endAll() {
    active.clear();
  }

  public List<String> lost() {
    return skills.stream().filter(lost::contains).toList();
  }

  /** The skills that its telemetry calls unwell. A flapping one starts out so. */
  public List<String> failing(double now) {
    Injection flap = active.get(Injection.Kind.FLAP);
    if (flap == null || (long) ((now - flap.time()) / flap.amount()) % 2 != 0) {
      return lost();
    }
    List<String> flapping = spelledOut(flap.skills());
    return skills.stream()
        .filter(skill -> lost.contains(skill) || flapping.contains(skill))
        .toList();
  }

  /** A robot that lost everything cannot even say so. */
  public boolean silent() {
    return (!skills.isEmpty() && lost.size() == skills.size())
        || active.containsKey(Injection.Kind.SILENCE);
  }

  public boolean dropsCommands() {
    return active.containsKey(Injection.Kind.DROP_COMMANDS);
  }

  public double battery() {
    return Math.max(0, amount(Injection.Kind.DRAIN));
  }

  /** The share of its speed at which it moves and works. */
  public double pace() {
    return Math.max(1e-6, amount(Injection.Kind.SLOW));
  }

  private double amount(Injection.Kind kind) {
    Injection injection = active.get(kind);
    return injection != null && injection.amount() < 1 ? injection.amount() : 1;
  }
}
