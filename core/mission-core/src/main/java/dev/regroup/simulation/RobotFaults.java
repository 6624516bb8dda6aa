package dev.regroup.simulation;

import static java.util.Objects.requireNonNull;

import dev.regroup.driver.Injection;
import dev.regroup.driver.SkillReport;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Charger;
import dev.regroup.mission.Robot;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What has been done to one robot: the skills that it lost, and at most one fault of each other
 * kind.
 */
@API(status = API.Status.INTERNAL)
public final class RobotFaults {
  private final List<String> skills;
  private final boolean hasBody;
  private final boolean hasBattery;
  private final Set<String> lost = new HashSet<>();
  private final Map<Injection.Kind, Injection> active = new EnumMap<>(Injection.Kind.class);

  private @Nullable Injection drainTaken;
  private boolean stuck;

  /** A scripted stall is no pace at all, and leaves a slowness in force. */
  private @Nullable Injection stall;

  RobotFaults(Robot robot) {
    skills = robot.skills();
    hasBody = robot.radius() > 0;
    hasBattery = robot.battery() != null;
  }

  List<String> spelledOut(List<String> named) {
    return named.contains(SkillReport.ALL)
        ? skills
        : skills.stream().filter(named::contains).toList();
  }

  void change(List<String> lose, List<String> restore) {
    restore.forEach(lost::remove);
    lost.addAll(lose);
  }

  void begin(Injection injection) {
    stuck &= injection.kind() != Injection.Kind.FLAP;
    if (injection.kind() == Injection.Kind.SLOW && injection.amount() == 0) {
      stall = injection;
    } else {
      active.put(injection.kind(), injection);
    }
  }

  /** Ends the fault, unless a later one of its kind has taken its place. */
  void end(Injection injection) {
    active.remove(injection.kind(), injection);
    stall = injection.equals(stall) ? null : stall;
  }

  /** A flap that shows its skills as unwell just now does so for good. */
  void stickIfUnwell(double now) {
    Injection flap = active.get(Injection.Kind.FLAP);
    stuck |= flap != null && isDown(flap, now);
  }

  boolean isStuck() {
    return stuck;
  }

  private boolean isDown(Injection flap, double now) {
    return stuck || (long) ((now - flap.time()) / flap.amount()) % 2 == 0;
  }

  /** Whether it gets nowhere at all. */
  boolean isStill() {
    return stall != null || active.containsKey(Injection.Kind.HANG);
  }

  List<Injection> active() {
    return List.copyOf(active.values());
  }

  public @Nullable Injection active(Injection.Kind kind) {
    return active.get(kind);
  }

  public boolean failsTask(String task) {
    Injection failing = active.get(Injection.Kind.FAIL_WORK);
    return failing != null
        && (failing.task() == null ? Charger.named(task).isEmpty() : task.equals(failing.task()));
  }

  /** What lies in its way, unknown to the plan. */
  public Optional<Circle> obstruction() {
    return Optional.ofNullable(active.get(Injection.Kind.BLOCK))
        .map(block -> new Circle(requireNonNull(block.at()), block.amount()));
  }

  /** Where it says that it is. */
  public Point claimed(Point real) {
    Injection lie = active.get(Injection.Kind.MISREPORT);
    return lie == null ? real : requireNonNull(lie.at());
  }

  public List<String> lost() {
    return lost.isEmpty() ? List.of() : skills.stream().filter(lost::contains).toList();
  }

  public List<String> kept() {
    return skills.stream().filter(skill -> !lost.contains(skill)).toList();
  }

  /** The skills that its telemetry calls unwell. A flapping one starts out so. */
  public List<String> failing(double now) {
    Injection flap = active.get(Injection.Kind.FLAP);
    if (flap == null || !isDown(flap, now)) {
      return lost();
    }
    List<String> flapping = spelledOut(flap.skills());
    return skills.stream()
        .filter(skill -> lost.contains(skill) || flapping.contains(skill))
        .toList();
  }

  /**
   * A robot that lost everything cannot even say so. One with a body still does, or only an
   * operator could free its grant.
   */
  public boolean silent() {
    return (!hasBody && !skills.isEmpty() && lost.size() == skills.size())
        || active.containsKey(Injection.Kind.SILENCE);
  }

  public boolean dropsCommands() {
    return active.containsKey(Injection.Kind.DROP_COMMANDS);
  }

  /**
   * The charge that a drain has set since the last call. Its end fills only a battery that is not
   * declared.
   */
  public OptionalDouble takeCharge() {
    Injection drain = active.get(Injection.Kind.DRAIN);
    boolean sets = !Objects.equals(drain, drainTaken) && (drain != null || !hasBattery);
    drainTaken = drain;
    return sets
        ? OptionalDouble.of(Math.max(0, amount(Injection.Kind.DRAIN)))
        : OptionalDouble.empty();
  }

  /** The share of its speed at which it moves and works. */
  public double pace() {
    return Math.max(1e-6, isStill() ? 0 : amount(Injection.Kind.SLOW));
  }

  private double amount(Injection.Kind kind) {
    Injection injection = active.get(kind);
    return injection != null && injection.amount() < 1 ? injection.amount() : 1;
  }
}
