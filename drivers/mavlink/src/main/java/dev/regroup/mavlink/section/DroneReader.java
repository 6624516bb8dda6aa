package dev.regroup.mavlink.section;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.regroup.geometry.Bounds;
import dev.regroup.mavlink.section.DroneSetup.Action;
import dev.regroup.mavlink.section.DroneSetup.Drone;
import dev.regroup.mavlink.section.DroneSetup.Ending;
import dev.regroup.mavlink.section.DroneSetup.Link;
import dev.regroup.mavlink.section.DroneSetup.Origin;
import dev.regroup.mavlink.section.DroneSetup.Skill;
import dev.regroup.mission.Change;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.mission.Task;
import dev.regroup.mission.TransportOrder;
import dev.regroup.reading.SectionReader;
import dev.regroup.reading.SectionValue;
import dev.regroup.text.PlainText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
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
import java.util.stream.Stream;

/** Reads the {@code mavlink} section. */
public final class DroneReader implements SectionReader<DroneSetup> {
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

  private record Entry(String name, SectionValue place, Drone drone) {}

  @Override
  public String key() {
    return "mavlink";
  }

  @Override
  public String schema() {
    try (InputStream in = requireNonNull(DroneReader.class.getResourceAsStream("schema.json"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public DroneSetup read(SectionValue value, Mission mission) {
    if (mission.workspace().lanes() != null
        || mission.robots().values().stream().anyMatch(robot -> robot.radius() > 0)) {
      value.error(
          "drones fly smooth curves and are kept apart by altitude, so they have no 'radius' and no 'lanes'");
    }
    SectionValue.Mapping section =
        value.mapping("the mavlink section", "origin", "drones", "separation", "skills", "ending");
    double separation =
        section
            .limit("separation", "it is 3 m")
            .map(gap -> gap.positive("the separation"))
            .orElse(DEFAULT_SEPARATION);
    Ending ending =
        section
            .optional("ending")
            .flatMap(
                end ->
                    end.choice(
                        "ending",
                        byWord(Ending.values(), one -> one.name().toLowerCase(Locale.ROOT))))
            .orElse(Ending.LAND);
    Optional<SectionValue> listed = section.optional("skills");
    Map<String, Skill> skills = listed.map(all -> skills(all, mission)).orElse(Map.of());
    Mission whole = mission.withAdditions(mission.changes().stream().map(Change.Scripted::change));
    List<String> unlisted =
        Stream.concat(
                whole.tasks().values().stream().map(Task::skill),
                whole.orders().values().stream()
                    .flatMap(order -> order.stops().stream())
                    .map(TransportOrder.Stop::skill))
            .distinct()
            .filter(skill -> !skill.equals(Robot.MOVE) && !skills.containsKey(skill))
            .map(PlainText::quoted)
            .toList();
    if (!unlisted.isEmpty() && value.isMapping()) {
      listed
          .orElse(value)
          .error(
              "'skills' must say what a drone does for "
                  + PlainText.list(unlisted, 5)
                  + "; {} means that it only hovers");
    }
    return new DroneSetup(
        origin(section.required("origin"), mission.workspace().bounds()),
        separation,
        ending,
        drones(section.required("drones"), mission.robots(), separation),
        skills);
  }

  private static Origin origin(SectionValue value, Bounds bounds) {
    SectionValue.Mapping origin = value.mapping("the origin", "latitude", "longitude", "altitude");
    double latitude = origin.required("latitude").number("the latitude", FARTHEST_LATITUDE);
    double longitude = origin.required("longitude").number("the longitude", 180);
    if (latitude == 0 && longitude == 0) {
      value.error("latitude 0 and longitude 0 mean 'no fix' in MAVLink");
    }
    if (Math.max(Math.max(-bounds.minX(), bounds.maxX()), Math.max(-bounds.minY(), bounds.maxY()))
        > FARTHEST) {
      value.error("the bounds must lie within " + PlainText.number(FARTHEST) + " m of the origin");
    }
    return new Origin(
        latitude,
        longitude,
        origin
            .optional("altitude")
            .map(altitude -> altitude.number("the altitude", HIGHEST))
            .orElse(null));
  }

  private static Map<String, Drone> drones(
      SectionValue listed, Map<String, Robot> robots, double separation) {
    Map<String, Drone> drones = new LinkedHashMap<>();
    List<Entry> entries = new ArrayList<>();
    listed
        .named("drones")
        .forEach(
            (name, value) -> {
              Robot robot = robots.get(name);
              if (robot == null) {
                value
                    .name()
                    .warn(
                        PlainText.quoted(name)
                            + " is no robot, so it flies only if it is added as a spare");
              } else if (robot.speed() == 0) {
                value
                    .name()
                    .error("the drone " + PlainText.quoted(name) + " needs a speed above 0");
              }
              Drone drone = drone(value);
              drones.put(name, drone);
              entries.add(new Entry(name, value.name(), drone));
            });
    List<String> missing =
        robots.keySet().stream()
            .filter(robot -> !drones.containsKey(robot))
            .map(PlainText::quoted)
            .toList();
    if (!missing.isEmpty()) {
      listed.error("'drones' must list every robot, but lacks " + PlainText.list(missing, 5));
    }
    requireDistinct(entries);
    requireApart(entries, separation);
    return Collections.unmodifiableMap(drones);
  }

  private static Drone drone(SectionValue value) {
    SectionValue.Mapping drone = value.mapping("a drone", "link", "system", "altitude");
    SectionValue altitude = drone.required("altitude");
    double metres = altitude.number("the altitude", HIGHEST);
    if (metres < 0.5) {
      altitude.error("a drone flies at an altitude of at least 0.5 m");
    }
    return new Drone(
        link(drone.required("link")),
        identifier(drone.required("system"), "the system id"),
        metres);
  }

  private static void requireDistinct(List<Entry> entries) {
    Map<String, String> owners = new HashMap<>();
    for (Entry entry : entries) {
      String identity = "system " + entry.drone().system() + " on " + entry.drone().link();
      String owner = owners.putIfAbsent(identity, entry.name());
      // A faulty link or id has been reported already.
      if (owner != null && entry.drone().link().port() > 0 && entry.drone().system() > 0) {
        entry.place().error(identity + " is " + PlainText.quoted(owner) + " already");
      }
    }
  }

  private static void requireApart(List<Entry> entries, double separation) {
    entries.sort(Comparator.comparingDouble(entry -> entry.drone().altitude()));
    for (int i = 1; i < entries.size(); i++) {
      Entry lower = entries.get(i - 1);
      Entry upper = entries.get(i);
      double gap = upper.drone().altitude() - lower.drone().altitude();
      if (gap < separation * (1 - 1e-9)) {
        upper
            .place()
            .error(
                "the altitudes of %s and %s are %s m apart, and the separation is %s m"
                    .formatted(
                        PlainText.quoted(lower.name()),
                        PlainText.quoted(upper.name()),
                        PlainText.number(gap, 6),
                        PlainText.number(separation)));
      }
    }
  }

  /** Host names are not taken: looking one up could hold up every drone of a gateway. */
  private static Link link(SectionValue value) {
    String text = value.text();
    Matcher parts = LINK.matcher(text.strip());
    if (parts.matches() && Integer.parseInt(parts.group(3)) <= 65_535) {
      return new Link(
          parts.group(1).equals("in"), parts.group(2), Integer.parseInt(parts.group(3)));
    }
    value.error(
        "a link is udpin:ADDRESS:PORT or udpout:ADDRESS:PORT with an IPv4 address, as in udpin:127.0.0.1:14550, but this is "
            + PlainText.quoted(text));
    return new Link(true, "", 0);
  }

  private static int identifier(SectionValue value, String what) {
    double number = value.number(what);
    if (number < 1 || number > DroneSetup.MOST_SYSTEMS || number > Math.floor(number)) {
      value.error(
          what + " must be a whole number from 1 to 255, but is " + PlainText.quoted(value.text()));
      return 0;
    }
    return (int) number;
  }

  private static Map<String, Skill> skills(SectionValue listed, Mission mission) {
    Set<String> declared = new TreeSet<>();
    mission.robots().values().forEach(robot -> declared.addAll(robot.skills()));
    Map<String, Skill> skills = new LinkedHashMap<>();
    listed
        .named("skills")
        .forEach(
            (name, value) -> {
              value.warnUnlessIn(declared, "no robot has the skill");
              SectionValue.Mapping skill = value.mapping("a skill", "start", "stop", "sensors");
              Set<Sensor> sensors = EnumSet.noneOf(Sensor.class);
              for (SectionValue item :
                  skill.optional("sensors").map(SectionValue::oneOrMany).orElse(List.of())) {
                item.choice("sensor", byWord(Sensor.values(), Sensor::word))
                    .ifPresent(sensors::add);
              }
              skills.put(
                  name,
                  new Skill(
                      Collections.unmodifiableSet(sensors),
                      skill.optional("start").flatMap(DroneReader::action).orElse(null),
                      skill.optional("stop").flatMap(DroneReader::action).orElse(null)));
            });
    return Collections.unmodifiableMap(skills);
  }

  private static Optional<Action> action(SectionValue value) {
    if (!value.isMapping()) {
      return value.choice("action", NAMED_ACTIONS);
    }
    SectionValue.Mapping action = value.mapping("a command", "command", "parameters", "component");
    List<SectionValue> given =
        action.optional("parameters").map(all -> all.list("parameters")).orElse(List.of());
    if (given.size() > PARAMETERS) {
      given.get(PARAMETERS).error("a command has at most " + PARAMETERS + " parameters");
    }
    List<Double> parameters = new ArrayList<>();
    for (int i = 0; i < PARAMETERS; i++) {
      // MAVLink spells "leave as it is" NaN, and JSON cannot.
      parameters.add(
          i >= given.size()
              ? 0
              : given.get(i).isNull() ? Double.NaN : given.get(i).number("a parameter"));
    }
    int component =
        action.optional("component").map(id -> identifier(id, "the component id")).orElse(1);
    return action
        .required("command")
        .choice("payload command", byWord(PayloadCommand.values(), Enum::name))
        .map(command -> new Action(command, List.copyOf(parameters), component));
  }

  private static <T> Map<String, T> byWord(T[] options, Function<T, String> word) {
    Map<String, T> byWord = new LinkedHashMap<>();
    Arrays.stream(options).forEach(option -> byWord.put(word.apply(option), option));
    return byWord;
  }
}
