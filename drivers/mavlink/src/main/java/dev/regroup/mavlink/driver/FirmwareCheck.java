package dev.regroup.mavlink.driver;

import static java.util.Objects.requireNonNull;

import dev.regroup.mavlink.vehicle.Firmware;
import dev.regroup.mavlink.vehicle.Version;
import dev.regroup.mavlink.wire.Frames;
import dev.regroup.text.PlainText;
import io.dronefleet.mavlink.common.AutopilotVersion;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.MavParamType;
import io.dronefleet.mavlink.common.ParamRequestRead;
import io.dronefleet.mavlink.common.ParamValue;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * Asks a vehicle for its version, and for the parameters that decide what it does without the
 * gateway.
 */
final class FirmwareCheck {
  private static final double ASK_EVERY = 1;

  /** One that is {@code required} keeps the drone on the ground; another only earns a warning. */
  private record Parameter(String name, DoublePredicate safe, boolean required, String advice) {}

  private static final String NO_FAILSAFE =
      "so it would hover until its battery is flat if the link failed";

  private static final Map<Firmware, List<Parameter>> PARAMETERS =
      Map.of(
          Firmware.PX4,
          List.of(
              new Parameter(
                  "COM_OBL_RC_ACT",
                  action -> action == 5,
                  true,
                  "and must be 5, so that it holds if the gateway stops"),
              setpointTimeout("COM_OF_LOSS_T"),
              new Parameter("NAV_DLL_ACT", action -> action != 0, false, NO_FAILSAFE)),
          Firmware.ARDUCOPTER,
          List.of(
              setpointTimeout("GUID_TIMEOUT"),
              new Parameter("FS_GCS_ENABLE", action -> action != 0, false, NO_FAILSAFE)));

  private final DroneState drone;
  private final Map<String, Double> values = new HashMap<>();
  private @Nullable Version version;
  private CommandChannel.@Nullable Request versionRequest;
  private double askedAt = Double.NEGATIVE_INFINITY;

  FirmwareCheck(DroneState drone) {
    this.drone = drone;
  }

  private static Parameter setpointTimeout(String name) {
    return new Parameter(
        name,
        seconds -> seconds <= 1,
        true,
        "and must be 1 at most, since it flies straight on for so many seconds if the gateway stops");
  }

  private List<Parameter> parameters() {
    return drone.authority.firmware().map(PARAMETERS::get).orElse(List.of());
  }

  void take(MavlinkPacket frame, double now) {
    Frames.read(frame, AutopilotVersion.class)
        .ifPresent(told -> version = Version.unpack(told.flightSwVersion()));
    Frames.read(frame, ParamValue.class).ifPresent(told -> note(told, now));
  }

  /** PX4 puts an integer's bytes in the place of the float's. ArduPilot converts it. */
  private void note(ParamValue told, double now) {
    for (Parameter parameter : parameters()) {
      if (parameter.name().equals(told.paramId())) {
        boolean bytewise =
            drone.firmware() == Firmware.PX4
                && told.paramType().entry() != MavParamType.MAV_PARAM_TYPE_REAL32;
        double value =
            bytewise ? (double) Float.floatToRawIntBits(told.paramValue()) : told.paramValue();
        values.put(parameter.name(), value);
        if (!parameter.required() && isUnsafe(parameter)) {
          drone.notices.warn("has no link-loss failsafe: " + describe(parameter), now);
        }
      }
    }
  }

  /** After a reboot it may be another firmware. */
  void forget() {
    version = null;
    values.clear();
  }

  /** A parameter that is wrong is asked for again, so that setting it is enough. */
  void keepUp(double now, Consumer<Object> link) {
    if (now - askedAt < ASK_EVERY) {
      return;
    }
    askedAt = now;
    if (version == null && (versionRequest == null || versionRequest.over())) {
      versionRequest =
          drone.channel.submit(
              drone.command(MavCmd.MAV_CMD_REQUEST_MESSAGE, Frames.idOf(AutopilotVersion.class)));
    }
    for (Parameter parameter : parameters()) {
      if (!values.containsKey(parameter.name()) || (parameter.required() && isUnsafe(parameter))) {
        link.accept(
            ParamRequestRead.builder()
                .targetSystem(drone.setup.system())
                .targetComponent(drone.status.component())
                .paramId(parameter.name())
                .paramIndex(-1)
                .build());
      }
    }
  }

  /** What it has yet to tell before it may take off. */
  Optional<String> missing() {
    return version == null
        ? Optional.of("its firmware's version")
        : parameters().stream()
            .filter(parameter -> parameter.required() && !values.containsKey(parameter.name()))
            .findFirst()
            .map(parameter -> "its parameter " + parameter.name());
  }

  Optional<String> objection() {
    Firmware firmware = drone.authority.firmware().orElse(null);
    if (firmware != null && version != null && version.isBefore(firmware.oldest())) {
      return Optional.of(
          "it runs %s %s, and needs %s or later"
              .formatted(firmware.title(), version, firmware.oldest()));
    }
    return parameters().stream()
        .filter(parameter -> parameter.required() && isUnsafe(parameter))
        .findFirst()
        .map(this::describe);
  }

  private boolean isUnsafe(Parameter parameter) {
    Double value = values.get(parameter.name());
    return value != null && !parameter.safe().test(value);
  }

  private String describe(Parameter parameter) {
    return "its %s is %s, %s"
        .formatted(
            parameter.name(),
            PlainText.number(requireNonNull(values.get(parameter.name())), 2),
            parameter.advice());
  }
}
