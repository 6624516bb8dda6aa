package dev.regroup.vda5050.driver;

import dev.regroup.driver.SkillReport;
import dev.regroup.event.HealthChanged;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Robot;
import dev.regroup.text.PlainText;
import dev.regroup.vda5050.protocol.VehicleState;
import dev.regroup.vda5050.protocol.VehicleState.VehicleError;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Judges from a vehicle's messages which skills it has, and reports each change with its cause. */
final class Health {
  /** The standard's 30 s between states, and some for the network. */
  private static final double LONGEST_SILENCE = 35;

  private static final int LONGEST_REASON = 300;

  private final Robot robot;
  private final Context context;

  /** What the control plane may hold against the vehicle on our word. */
  private final Set<String> told = new HashSet<>();

  private @Nullable String gone;
  private @Nullable String unfit;
  private final Map<String, String> faults = new LinkedHashMap<>();

  Health(Robot robot, Context context) {
    this.robot = robot;
    this.context = context;
  }

  /** A predecessor's report may lie hidden under any cause. */
  void recall(HealthChanged change) {
    if (!change.injected()) {
      told.addAll(change.lost());
    }
    change.restored().forEach(told::remove);
  }

  /** A state proves the connection, since not every vehicle says ONLINE when it is back. */
  void observe(VehicleState state, boolean servesAnother) {
    gone = null;
    unfit =
        servesAnother
            ? "it has the order " + state.orderId() + " from another master control"
            : whyUnfit(state);
    faults.clear();
    for (VehicleError error : state.errors()) {
      context.setup().errors().getOrDefault(error.type(), List.of()).stream()
          .filter(robot.skills()::contains)
          .forEach(skill -> faults.putIfAbsent(skill, error.words()));
    }
  }

  private @Nullable String whyUnfit(VehicleState state) {
    String map = context.setup().map();
    Optional<VehicleError> fatal =
        state.errors().stream().filter(error -> error.level().equals("FATAL")).findFirst();
    if (fatal.isPresent()) {
      return fatal.get().words();
    } else if (!state.emergencyStop().equals("NONE")) {
      return "its emergency stop is " + state.emergencyStop();
    } else if (!state.isAutomatic()) {
      return "its operating mode is " + state.mode();
    } else if (state.position() == null) {
      return "it is not localized";
    }
    return map == null || map.equals(state.map())
        ? null
        : "it is on the map " + state.map() + ", not " + map;
  }

  void connectionIs(String connectionState) {
    gone = connectionState.equals("ONLINE") ? gone : "its connection is " + connectionState;
  }

  void quietFor(double seconds) {
    if (gone == null && seconds > LONGEST_SILENCE) {
      gone = "it has sent no state for " + PlainText.number(LONGEST_SILENCE) + " s";
    }
  }

  boolean isGone() {
    return gone != null;
  }

  boolean isFit() {
    return gone == null && unfit == null;
  }

  void report(@Nullable Point at, double now) {
    String all = gone != null ? gone : unfit;
    List<String> lacking = all != null ? robot.skills() : List.copyOf(faults.keySet());
    if (told.size() == lacking.size() && told.containsAll(lacking)) {
      return;
    }
    List<String> restored =
        robot.skills().stream()
            .filter(skill -> told.contains(skill) && !lacking.contains(skill))
            .toList();
    String reason =
        all != null
            ? all
            : lacking.stream()
                .filter(skill -> !told.contains(skill))
                .map(faults::get)
                .distinct()
                .collect(Collectors.joining("; "));
    told.clear();
    told.addAll(lacking);
    context
        .fleet()
        .uplink()
        .skills(new SkillReport(robot.name(), now, lacking, restored, at, false, cut(reason)));
  }

  /** A vehicle's words, short and safe to print. */
  static String cut(String words) {
    String printable = PlainText.printable(words);
    return printable.length() > LONGEST_REASON
        ? printable.substring(0, printable.offsetByCodePoints(LONGEST_REASON + 1, -1)) + "…"
        : printable;
  }
}
