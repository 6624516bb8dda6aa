package dev.regroup.reading;

import dev.regroup.drone.DroneSetup;
import dev.regroup.drone.DroneSetup.Action;
import dev.regroup.drone.DroneSetup.Drone;
import dev.regroup.drone.DroneSetup.Ending;
import dev.regroup.drone.DroneSetup.Link;
import dev.regroup.drone.DroneSetup.Origin;
import dev.regroup.drone.DroneSetup.Skill;
import dev.regroup.drone.PayloadCommand;
import dev.regroup.drone.Sensor;
import dev.regroup.geometry.Bounds;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Task;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the {@code mavlink} section. */
final class DroneReader {
  static final List<String> KEYS = List.of("origin", "drones", "separation", "skills", "ending");
  static final List<String> ORIGIN_KEYS = List.of("latitude", "longitude", "altitude");
  static final List<String> DRONE_KEYS = List.of("link", "system", "altitude");
  static final List<String> SKILL_KEYS = List.of("start", "stop", "sensors");
  static final List<String> ACTION_KEYS = List.of("command", "parameters", "component");

  private static final double DEFAULT_SEPARATION = 3;
  private static final double HIGHEST = 10_000;

  /** Nearer to a pole, east and north turn too fast. */
  private static final double FARTHEST_LATITUDE = 85;

  /** Metres from the origin within which a flat workspace fits the Earth to a few centimetres. */
  private static final double FARTHEST = 20_000;

  private static final int PARAMETERS = 7;
  private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final Pattern LINK =
      Pattern.compile("udp(in|out):((?:" + OCTET + "\\.){3}" + OCTET + "):([1-9]\\d{0,4})");

  /** The actions that have a name, since both PX4 and ArduCopter take them. */
  private static final Map<String, Action> NAMED_ACTIONS =
      new TreeMap<>(
          Map.of(
              "photo",
                  new Action(
                      PayloadCommand.DO_DIGICAM_CONTROL, List.of(0., 0., 0., 0., 1., 0., 0.), 1),
              "drop",
                  new Action(PayloadCommand.DO_GRIPPER, List.of(1., 0., 0., 0., 0., 0., 0.), 1)));

  private record Entry(Values.Named named, Drone drone) {}

  private final Findings findings;
  private final Values values;

  DroneReader(Findings findings) {
    this.findings = findings;
    this.values = new Values(findings);
  }

  DroneSetup read(Node node, Bounds bounds, Map<String, Robot> robots, Collection<Task> tasks) {
    Fields fields = new Fields(findings, node, "the mavlink section", KEYS);
    Origin origin = origin(fields.required("origin"), bounds);
    Node gap = fields.limit("separation", "it is 3 m");
    double separation = gap == null ? DEFAULT_SEPARATION : values.positive(gap, "the separation");
    Node end = fields.optional("ending");
    Ending ending =
        end == null ? null : choice(end, "ending", Ending.values(), DroneReader::lowerCase);
    Map<String, Drone> drones = drones(fields.required("drones"), robots, separation);
    Node listed = fields.optional("skills");
    Map<String, Skill> skills = skills(listed, robots.values());
    List<String> unlisted =
        tasks.stream()
            .map(Task::skill)
            .distinct()
            .filter(
                skill ->
                    !skill.isEmpty() && !skill.equals(Robot.MOVE) && !skills.containsKey(skill))
            .map(PlainText::quoted)
            .toList();
    if (!unlisted.isEmpty() && node instanceof Node.Mapping) {
      findings.error(
          listed == null ? node : listed,
          "'skills' must say what a drone does for "
              + PlainText.list(unlisted, 5)
              + "; {} means that it only hovers");
    }
    return new DroneSetup(
        origin, separation, ending == null ? Ending.LAND : ending, drones, skills);
  }

  private Origin origin(@Nullable Node node, Bounds bounds) {
    if (node == null) {
      return new Origin(0, 0, null);
    }
    Fields fields = new Fields(findings, node, "the origin", ORIGIN_KEYS);
    double latitude = values.number(fields.required("latitude"), "the latitude", FARTHEST_LATITUDE);
    double longitude = values.number(fields.required("longitude"), "the longitude", 180);
    if (latitude == 0 && longitude == 0) {
      findings.error(node, "latitude 0 and longitude 0 mean 'no fix' in MAVLink");
    }
    if (Math.max(Math.max(-bounds.minX(), bounds.maxX()), Math.max(-bounds.minY(), bounds.maxY()))
        > FARTHEST) {
      findings.error(
          node, "the bounds must lie within " + PlainText.number(FARTHEST) + " m of the origin");
    }
    Node altitude = fields.optional("altitude");
    return new Origin(
        latitude,
        longitude,
        altitude == null ? null : values.number(altitude, "the altitude", HIGHEST));
  }

  private Map<String, Drone> drones(
      @Nullable Node node, Map<String, Robot> robots, double separation) {
    Map<String, Drone> drones = new LinkedHashMap<>();
    List<Entry> sound = new ArrayList<>();
    for (Values.Named named : values.named(node, "drones", Limits.ROBOTS)) {
      int before = findings.errorCount();
      Fields fields = new Fields(findings, named.value(), "a drone", DRONE_KEYS);
      Node altitude = fields.required("altitude");
      Drone drone =
          new Drone(
              link(fields.required("link")),
              identifier(fields.required("system"), "the system id"),
              values.number(altitude, "the altitude", HIGHEST));
      if (altitude != null && drone.altitude() < 0.5) {
        findings.error(altitude, "a drone flies at an altitude of at least 0.5 m");
      }
      Robot robot = robots.get(named.name());
      if (robot == null) {
        findings.warn(
            named.key(),
            PlainText.quoted(named.name())
                + " is no robot, so it flies only if it is added as a spare");
      } else if (robot.speed() == 0) {
        findings.error(
            named.key(), "the drone " + PlainText.quoted(named.name()) + " needs a speed above 0");
      }
      drones.put(named.name(), drone);
      if (findings.errorCount() == before) {
        sound.add(new Entry(named, drone));
      }
    }
    List<String> missing =
        robots.keySet().stream()
            .filter(robot -> !drones.containsKey(robot))
            .map(PlainText::quoted)
            .toList();
    if (node != null && !missing.isEmpty()) {
      findings.error(
          node, "'drones' must list every robot, but lacks " + PlainText.list(missing, 5));
    }
    requireDistinct(sound);
    requireApart(sound, separation);
    return Collections.unmodifiableMap(drones);
  }

  private void requireDistinct(List<Entry> entries) {
    Map<String, String> owners = new HashMap<>();
    for (Entry entry : entries) {
      String identity = "system " + entry.drone().system() + " on " + entry.drone().link();
      String owner = owners.putIfAbsent(identity, entry.named().name());
      if (owner != null) {
        findings.error(
            entry.named().key(), identity + " is " + PlainText.quoted(owner) + " already");
      }
    }
  }

  private void requireApart(List<Entry> entries, double separation) {
    entries.sort(Comparator.comparingDouble(entry -> entry.drone().altitude()));
    for (int i = 1; i < entries.size(); i++) {
      Entry lower = entries.get(i - 1);
      Entry upper = entries.get(i);
      double gap = upper.drone().altitude() - lower.drone().altitude();
      if (gap < separation * (1 - 1e-9)) {
        findings.error(
            upper.named().key(),
            "the altitudes of %s and %s are %s m apart, and the separation is %s m"
                .formatted(
                    PlainText.quoted(lower.named().name()),
                    PlainText.quoted(upper.named().name()),
                    PlainText.number(gap, 6),
                    PlainText.number(separation)));
      }
    }
  }

  /** Host names are not taken: looking one up could hold up every drone of a gateway. */
  private Link link(@Nullable Node node) {
    String text = values.name(node);
    Matcher parts = LINK.matcher(text);
    if (parts.matches() && Integer.parseInt(parts.group(3)) <= 65_535) {
      return new Link(
          parts.group(1).equals("in"), parts.group(2), Integer.parseInt(parts.group(3)));
    } else if (node != null && !text.isEmpty()) {
      findings.error(
          node,
          "a link is udpin:ADDRESS:PORT or udpout:ADDRESS:PORT with an IPv4 address, as in udpin:127.0.0.1:14550, but this is "
              + node.described());
    }
    return new Link(true, "", 0);
  }

  private int identifier(@Nullable Node node, String what) {
    double number = values.number(node, what, Limits.QUANTITY);
    if (node != null
        && (number < 1 || number > DroneSetup.MOST_SYSTEMS || number > Math.floor(number))) {
      findings.error(
          node, what + " must be a whole number from 1 to 255, but is " + node.described());
    }
    return (int) number;
  }

  private Map<String, Skill> skills(@Nullable Node node, Collection<Robot> robots) {
    Set<String> declared = new TreeSet<>();
    robots.forEach(robot -> declared.addAll(robot.skills()));
    Map<String, Skill> skills = new LinkedHashMap<>();
    for (Values.Named named : values.named(node, "skills", Limits.TASKS)) {
      if (!declared.contains(named.name())) {
        findings.warn(
            named.key(),
            "no robot has the skill "
                + PlainText.quoted(named.name())
                + NearMiss.hint(named.name(), declared));
      }
      Fields fields = new Fields(findings, named.value(), "a skill", SKILL_KEYS);
      Set<Sensor> sensors = EnumSet.noneOf(Sensor.class);
      for (Node item : Values.oneOrMany(fields.optional("sensors"))) {
        Optional.ofNullable(choice(item, "sensor", Sensor.values(), Sensor::word))
            .ifPresent(sensors::add);
      }
      skills.put(
          named.name(),
          new Skill(
              Collections.unmodifiableSet(sensors),
              action(fields.optional("start")),
              action(fields.optional("stop"))));
    }
    return Collections.unmodifiableMap(skills);
  }

  private @Nullable Action action(@Nullable Node node) {
    if (node == null) {
      return null;
    } else if (node instanceof Node.Scalar && !node.isNull()) {
      return NAMED_ACTIONS.get(values.reference(node, "action", NAMED_ACTIONS.keySet()));
    }
    Fields fields = new Fields(findings, node, "a command", ACTION_KEYS);
    PayloadCommand command =
        choice(fields.required("command"), "payload command", PayloadCommand.values(), Enum::name);
    List<Node> given = values.list(fields.optional("parameters"), "parameters");
    if (given.size() > PARAMETERS) {
      findings.error(given.get(PARAMETERS), "a command has at most " + PARAMETERS + " parameters");
    }
    List<Double> parameters = new ArrayList<>();
    for (int i = 0; i < PARAMETERS; i++) {
      // MAVLink spells "leave as it is" NaN, and JSON cannot.
      parameters.add(
          i >= given.size()
              ? 0
              : given.get(i).isNull()
                  ? Double.NaN
                  : values.number(given.get(i), "a parameter", Limits.QUANTITY));
    }
    Node component = fields.optional("component");
    int target = component == null ? 1 : identifier(component, "the component id");
    return command == null ? null : new Action(command, List.copyOf(parameters), target);
  }

  private <T> @Nullable T choice(
      @Nullable Node node, String kind, T[] options, Function<T, String> word) {
    Map<String, T> byWord = new LinkedHashMap<>();
    Arrays.stream(options).forEach(option -> byWord.put(word.apply(option), option));
    return byWord.get(values.reference(node, kind, byWord.keySet()));
  }

  private static String lowerCase(Ending ending) {
    return ending.name().toLowerCase(Locale.ROOT);
  }
}
