package dev.regroup.reading;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.mission.Mission;
import java.nio.file.Path;

/** One small mission for the reader's tests to vary. */
final class Missions {
  static final Path EXAMPLES = Path.of("../../examples");

  static final String YAML =
      """
      id: field
      workspace:
        bounds: [0, 0, 100, 100]
        clearance: 1
        obstacles:
          shed: [[40, 40], [60, 40], [60, 60], [40, 60]]
        regions:
          west: {center: [10, 80], radius: 2}
          east: {polygon: [[80, 80], [90, 80], [90, 90]]}
      robots:
        r1: {at: [10, 5], speed: 1.5, skills: [lift]}
        Zoë: {at: [20, 5], speed: 1.5, skills: [lift, scan]}
      tasks:
        load: {skill: lift, region: west, robot: r1, penalty: 50}
        look: {skill: scan, region: east, robot: Zoë, penalty: required, duration: 3}
      avoid:
        wait: {robot: r1, region: east}
      define:
        both: load & look
      formula: F both & G wait
      faults:
        - {time: 2, robot: r1, lose: all}
        - {after: load, delay: 0.5, robot: r1, restore: [lift]}
      """;

  static final String JSON =
      """
      {
      \t"id": "field",
      \t"workspace": {
      \t\t"bounds": [0, 0, 1e2, 100.0], "clearance": 1,
      \t\t"obstacles": {"shed": [[40, 40], [60, 40], [60, 60], [40, 60]]},
      \t\t"regions": {"west": {"center": [10, 80], "radius": 2},
      \t\t\t"east": {"polygon": [[80, 80], [90, 80], [90, 90]]}}},
      \t"robots": {"r1": {"at": [10, 5], "speed": 1.5, "skills": ["lift"]},
      \t\t"Zo\\u00eb": {"at": [20, 5], "speed": 1.5, "skills": ["lift", "scan"]}},
      \t"tasks": {"load": {"skill": "lift", "region": "west", "robot": "r1", "penalty": 50},
      \t\t"look": {"skill": "scan", "region": "east", "robot": "Zoë", "penalty": "required", "duration": 3}},
      \t"avoid": {"wait": {"robot": "r1", "team": null, "region": "east"}},
      \t"define": {"both": "load & look"},
      \t"formula": "\\u25c7 both & G wait",
      \t"faults": [{"time": 2, "robot": "r1", "lose": "all"},
      \t\t{"after": "load", "delay": 0.5, "robot": "r1", "restore": ["lift"]}]
      }
      """;

  private Missions() {}

  /** The YAML mission with pieces of text replaced: old and new by turns. */
  static String changed(String... replacements) {
    String text = YAML;
    for (int i = 0; i < replacements.length; i += 2) {
      assertThat(text).contains(replacements[i]);
      text = text.replace(replacements[i], replacements[i + 1]);
    }
    return text;
  }

  static Mission read(String text) {
    return MissionReader.read("m.yaml", text).mission();
  }
}
