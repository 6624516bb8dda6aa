package dev.regroup.vda5050.section;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.reading.SectionReader;
import dev.regroup.reading.SectionValue;
import dev.regroup.text.PlainText;
import dev.regroup.vda5050.protocol.Address;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Reads the {@code vda5050} section. It holds no address of a broker and no secret. */
public final class SetupReader implements SectionReader<VehicleSetup> {
  private static final Pattern VERSION = Pattern.compile("(2\\.[01]|3\\.0)(\\.\\d{1,3})?");

  @Override
  public String key() {
    return "vda5050";
  }

  @Override
  public String schema() {
    try (InputStream in = requireNonNull(SetupReader.class.getResourceAsStream("schema.json"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public VehicleSetup read(SectionValue value, Mission mission) {
    SectionValue.Mapping section =
        value.mapping(
            "the vda5050 section", "version", "interface", "map", "vehicles", "skills", "errors");
    Set<String> known = new TreeSet<>();
    mission.robots().values().forEach(robot -> known.addAll(robot.skills()));
    return new VehicleSetup(
        section.optional("map").map(SectionValue::text).orElse(null),
        vehicles(section, mission),
        skills(section.optional("skills"), value, known),
        errors(section.optional("errors"), known));
  }

  /** A vehicle that is no robot of the mission may join it as a spare. */
  private static Map<String, Address> vehicles(SectionValue.Mapping section, Mission mission) {
    String usualVersion = version(section.required("version"));
    Optional<String> interfaceName =
        section.optional("interface").map(name -> topicLevel(name, "+#"));
    SectionValue listed = section.required("vehicles");
    Map<String, Address> vehicles = new LinkedHashMap<>();
    Map<String, String> byPrefix = new HashMap<>();
    listed
        .named("vehicles")
        .forEach(
            (robot, entry) -> {
              SectionValue.Mapping vehicle =
                  entry.mapping("a vehicle", "manufacturer", "serialNumber", "version");
              String version =
                  vehicle.optional("version").map(SetupReader::version).orElse(usualVersion);
              Address address =
                  new Address(
                      interfaceName.orElse(version.startsWith("2.") ? "uagv" : "vda5050"),
                      version,
                      topicLevel(vehicle.required("manufacturer"), "/+#$"),
                      topicLevel(vehicle.required("serialNumber"), "/+#$"));
              String other = byPrefix.putIfAbsent(address.prefix(), robot);
              if (other != null && !address.serialNumber().isEmpty()) {
                entry.error("this is the same vehicle as " + PlainText.quoted(other));
              }
              vehicles.put(robot, address);
            });
    List<String> missing = missing(mission.robots().keySet(), vehicles.keySet());
    if (!missing.isEmpty()) {
      listed.error("no vehicle is named for " + PlainText.list(missing, 5));
    }
    return vehicles;
  }

  private static String version(SectionValue value) {
    String version = value.text();
    if (!VERSION.matcher(version).matches()) {
      value.error("the version must be 2.0.0, 2.1.0 or 3.0.0, but is " + PlainText.quoted(version));
      return "2.1.0";
    }
    return version.length() == 3 ? version + ".0" : version;
  }

  private static String topicLevel(SectionValue value, String forbidden) {
    String text = value.text();
    if (text.isBlank()
        || text.chars().anyMatch(c -> forbidden.indexOf(c) >= 0 || PlainText.isHidden((char) c))) {
      value.error(
          "this is part of an MQTT topic, so it must be text without any of "
              + String.join(" ", forbidden.split("", -1)).strip());
    }
    return text;
  }

  private static Map<String, VehicleSetup.Skill> skills(
      Optional<SectionValue> listed, SectionValue section, Set<String> known) {
    Map<String, VehicleSetup.Skill> skills = new LinkedHashMap<>();
    listed.ifPresent(
        all -> all.named("skills").forEach((skill, entry) -> skills.put(skill, skill(entry))));
    List<String> missing =
        missing(
            known.stream().filter(skill -> !skill.equals(Robot.MOVE)).toList(), skills.keySet());
    if (!missing.isEmpty()) {
      listed
          .orElse(section)
          .error(
              "'skills' gives no action for "
                  + PlainText.list(missing, 5)
                  + "; write {} for a skill that needs none");
    }
    return skills;
  }

  private static VehicleSetup.Skill skill(SectionValue entry) {
    SectionValue.Mapping skill = entry.mapping("a skill", "action", "dropAction", "parameters");
    Map<String, Object> parameters = new LinkedHashMap<>();
    skill
        .optional("parameters")
        .ifPresent(
            all ->
                all.named("parameters")
                    .forEach((key, value) -> parameters.put(key, value.plain())));
    return new VehicleSetup.Skill(
        skill.optional("action").map(SectionValue::text).orElse(null),
        skill.optional("dropAction").map(SectionValue::text).orElse(null),
        parameters);
  }

  private static Map<String, List<String>> errors(
      Optional<SectionValue> listed, Set<String> known) {
    Map<String, List<String>> errors = new LinkedHashMap<>();
    listed.ifPresent(
        all ->
            all.named("errors")
                .forEach(
                    (type, entry) -> {
                      List<String> skills =
                          entry.list("skills").stream().map(SectionValue::text).toList();
                      missing(skills, known)
                          .forEach(skill -> entry.error("no robot has the skill " + skill));
                      errors.put(type, skills);
                    }));
    return errors;
  }

  private static List<String> missing(Collection<String> wanted, Set<String> given) {
    return wanted.stream().filter(name -> !given.contains(name)).map(PlainText::quoted).toList();
  }
}
