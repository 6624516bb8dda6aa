package dev.regroup.ops.sites;

import dev.regroup.reading.DataValue;
import dev.regroup.text.PlainText;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads an openTCS plant model, whose units are millimetres and millimetres per second. */
final class OpenTcsModel {
  /** The loopback vehicle's operation, and that of VDA 5050. */
  private static final Set<String> CHARGING = Set.of("charge", "startcharging");

  private OpenTcsModel() {}

  static Site read(DataValue model, Notes notes) {
    LaneMap map = new LaneMap(notes);
    Set<Double> heights = new HashSet<>();
    for (DataValue point : model.all("point")) {
      String name = point.get("name").id();
      if (map.has(name)) {
        throw point.refusal("the point " + PlainText.quoted(name) + " is repeated");
      }
      map.node(
          name,
          position(point, "positionX", "xPosition"),
          position(point, "positionY", "yPosition"));
      point
          .find("positionZ")
          .or(() -> point.find("zPosition"))
          .ifPresent(z -> heights.add(z.number()));
    }
    if (heights.size() > 1) {
      notes.leftOut("the points' heights, so all lie on one floor");
    }
    model.all("path").forEach(path -> readPath(path, map, notes));
    Map<String, List<DataValue>> operationsByType = new HashMap<>();
    for (DataValue type : model.all("locationType")) {
      operationsByType.put(type.get("name").text(), type.all("allowedOperation"));
    }
    for (DataValue location : model.all("location")) {
      String name = location.get("name").name();
      List<DataValue> offered = operationsByType.get(location.get("type").text());
      if (offered == null) {
        throw location.refusal(
            "unknown location type " + PlainText.quoted(location.get("type").text()));
      } else if (map.hasPlace(name)) {
        throw location.refusal("the location " + PlainText.quoted(name) + " is repeated");
      }
      List<DataValue> links = location.all("link");
      List<DataValue> charging = links.stream().filter(link -> charges(link, offered)).toList();
      map.place(
          name,
          (charging.isEmpty() ? links : charging)
              .stream().map(link -> map.reference(link.get("point"))).toList(),
          !charging.isEmpty());
      if (isLocked(location)) {
        notes.leftOut("the locks on locations", name);
      }
    }
    model.all("block").forEach(block -> notes.leftOut("blocks", block.get("name").text()));
    model.all("vehicle").forEach(vehicle -> notes.leftOut("vehicles", vehicle.get("name").text()));
    return map.site("an openTCS plant model", model);
  }

  private static double position(DataValue point, String key, String olderKey) {
    return point.get(point.has(olderKey) ? olderKey : key).number() / 1000;
  }

  private static void readPath(DataValue path, LaneMap map, Notes notes) {
    String name = path.get("name").id();
    String source = map.reference(path.get("sourcePoint"));
    String destination = map.reference(path.get("destinationPoint"));
    double forwards = path.find("maxVelocity").map(DataValue::notNegative).orElse(LaneMap.NO_LIMIT);
    double backwards = path.find("maxReverseVelocity").map(DataValue::notNegative).orElse(0.0);
    if (isLocked(path) || forwards + backwards == 0) {
      notes.leftOut("paths that are locked or allow no speed", name);
      return;
    }
    if (forwards > 0) {
      map.lane(source, destination, forwards / 1000, List.of(), name);
    }
    if (backwards > 0) {
      map.lane(destination, source, backwards / 1000, List.of(), name);
    }
    for (DataValue operation : path.all("peripheralOperation")) {
      notes.leftOut(
          "operations of peripheral devices, such as doors", operation.get("locationName").text());
    }
    if (path.has("vehicleEnvelope")) {
      notes.leftOut("vehicles' envelopes on paths", name);
    }
  }

  /** A link that lists operations allows only those. */
  private static boolean charges(DataValue link, List<DataValue> offered) {
    return (link.has("allowedOperation") ? link.all("allowedOperation") : offered)
        .stream()
            .anyMatch(
                operation ->
                    CHARGING.contains(operation.get("name").text().toLowerCase(Locale.ROOT)));
  }

  private static boolean isLocked(DataValue element) {
    return element.find("locked").map(Flags::of).orElse(false);
  }
}
