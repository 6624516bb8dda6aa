package dev.regroup.mavlink.driver;

import dev.regroup.drone.DroneSetup;
import dev.regroup.drone.PayloadCommand;
import dev.regroup.mavlink.vehicle.TangentPlane;
import io.dronefleet.mavlink.common.CommandInt;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.MavFrame;
import io.dronefleet.mavlink.util.EnumValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A MAVLink command for one component of a vehicle.
 *
 * @param name what messages call it
 * @param parameters all seven; with a place, the fifth and sixth are not sent
 */
record Command(
    String name,
    int id,
    int component,
    List<Double> parameters,
    TangentPlane.@Nullable Coordinates place) {
  static Command of(MavCmd command, int component, double... given) {
    List<Double> parameters = Arrays.stream(Arrays.copyOf(given, 7)).boxed().toList();
    return new Command(
        command.name().substring("MAV_CMD_".length()),
        EnumValue.of(command).value(),
        component,
        parameters,
        null);
  }

  /** A camera takes one picture for each number, however often the command is sent. */
  static Command of(DroneSetup.Action action, long number) {
    List<Double> parameters = new ArrayList<>(action.parameters());
    if (action.command() == PayloadCommand.IMAGE_START_CAPTURE
        && parameters.get(2) == 1
        && parameters.get(3) == 0) {
      parameters.set(3, (double) number);
    }
    return new Command(
        action.command().name(), action.command().id(), action.component(), parameters, null);
  }

  Command at(TangentPlane.Coordinates coordinates) {
    return new Command(name, id, component, parameters, coordinates);
  }

  /** A place goes as COMMAND_INT, since a float is off by up to a metre. */
  Object message(int system, int sentBefore) {
    if (place != null) {
      return CommandInt.builder()
          .targetSystem(system)
          .targetComponent(component)
          .frame(MavFrame.MAV_FRAME_GLOBAL)
          .command(EnumValue.<MavCmd>create(id))
          .param1(parameter(1))
          .param2(parameter(2))
          .param3(parameter(3))
          .param4(parameter(4))
          .x(place.latitude())
          .y(place.longitude())
          .z(parameter(7))
          .build();
    }
    return CommandLong.builder()
        .targetSystem(system)
        .targetComponent(component)
        .command(EnumValue.<MavCmd>create(id))
        .confirmation(sentBefore)
        .param1(parameter(1))
        .param2(parameter(2))
        .param3(parameter(3))
        .param4(parameter(4))
        .param5(parameter(5))
        .param6(parameter(6))
        .param7(parameter(7))
        .build();
  }

  private float parameter(int number) {
    return parameters.get(number - 1).floatValue();
  }
}
