package dev.regroup.vda5050.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.allocation.Reallocator;
import dev.regroup.allocation.Strategy;
import dev.regroup.driver.Fleet;
import dev.regroup.driver.FleetContext;
import dev.regroup.driver.Injection;
import dev.regroup.driver.SkillReport;
import dev.regroup.driver.StatusReport;
import dev.regroup.driver.Uplink;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.RobotRestarted;
import dev.regroup.event.RobotsMoved;
import dev.regroup.event.Status;
import dev.regroup.event.StepFinished;
import dev.regroup.execution.Execution;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Robot;
import dev.regroup.reading.MissionFile;
import dev.regroup.reading.MissionReader;
import dev.regroup.scheduling.Replanner;
import dev.regroup.simulation.FaultInjector;
import dev.regroup.simulation.RobotFaults;
import dev.regroup.vda5050.driver.VehicleFleet;
import dev.regroup.vda5050.mqtt.Link;
import dev.regroup.vda5050.protocol.Action;
import dev.regroup.vda5050.protocol.Address;
import dev.regroup.vda5050.protocol.MessageReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/**
 * The planner, execution, the driver and simulated vehicles, on one clock and a broker in memory.
 */
final class TestBed implements Uplink, FaultInjector.Listener {
  static final double STEP = 0.05;

  final MemoryBroker broker = new MemoryBroker();
  final List<MissionEvent> history = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  /** Edits each state before it is sent. */
  BiConsumer<String, ObjectNode> tamper = (robot, state) -> {};

  /** Which vehicles neither send nor receive. */
  final Set<String> cutOff = new HashSet<>();

  final Map<String, Double> batteries = new HashMap<>();

  /** Where each vehicle really is, as of its latest message. */
  final Map<String, Point> places = new HashMap<>();

  double now;

  private final MissionFile file;
  private final SimulatedSection section;
  private final FaultInjector faults;
  private final Link vehicleLink = broker.connect();
  private final Map<String, SimulatedAgv> vehicles = new LinkedHashMap<>();
  private Reallocator reallocator;
  private Replanner replanner;
  private Execution execution;
  private final Deque<MissionEvent> reported = new ArrayDeque<>();
  private Fleet fleet;
  private boolean stirred;

  TestBed(String mission) {
    file = MissionReader.read("test", mission.getBytes(UTF_8));
    section = new SimulatedSection(file);
    faults = new FaultInjector(file.mission(), this);
    restoreBackup(0);
  }

  /** The control plane starts again with only the first events of its history. */
  void restoreBackup(int events) {
    history.subList(events, history.size()).clear();
    reported.clear();
    reallocator = new Reallocator(file.mission(), Strategy.LOCAL);
    replanner = new Replanner(file.mission());
    execution = new Execution(file.mission(), 0.5).withPatience(40);
    history.forEach(
        event -> {
          reallocator.apply(event);
          replanner.apply(event);
          execution.apply(event);
        });
    startGateway();
  }

  static String example(String name) {
    try {
      return Files.readString(Path.of("../../examples", name + ".yaml"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String deliveries(String version) {
    return example("vda5050/deliveries").replace("version: 2.0.0", "version: " + version);
  }

  /** In place of the one before, which has no last word. */
  void startGateway() {
    if (fleet != null) {
      fleet.close();
    }
    FleetContext context =
        new FleetContext(
            "m",
            file,
            1,
            0.5,
            this,
            (name, description, tags) -> amount -> {},
            warnings::add,
            1,
            0.15);
    fleet = new VehicleFleet(context, section.setup(), new HashMap<>(), broker::connect, () -> now);
    history.forEach(fleet::apply);
    fleet.start(now, execution.outstanding());
  }

  Fleet fleet() {
    return fleet;
  }

  Status status() {
    return execution.status();
  }

  String prefixOf(String robot) {
    return section.setup().vehicles().get(robot).prefix();
  }

  @Override
  public void joined(Robot robot, RobotFaults itsFaults) {
    Address address = section.add(robot);
    vehicleLink.subscribe(
        List.of(address.prefix() + Address.ORDER, address.prefix() + Address.INSTANT_ACTIONS));
    vehicles.put(
        robot.name(),
        new SimulatedAgv(
            robot,
            address,
            itsFaults,
            (topic, message) -> {
              MessageReader.position(message).ifPresent(at -> places.put(robot.name(), at));
              if (topic.equals(Address.STATE)) {
                tamper.accept(robot.name(), message);
              }
              if (!cutOff.contains(robot.name())) {
                send(robot.name(), topic, message.toString());
              }
            }));
  }

  void send(String robot, String topic, String message) {
    vehicleLink.publish(prefixOf(robot) + topic, message);
  }

  @Override
  public void changed(String robot, List<String> lost, List<String> restored, boolean injected) {}

  @Override
  public void struck(Injection injection) {
    vehicles.get(injection.robot()).strike(injection);
  }

  void inject(Injection.Kind kind, String robot, String task, Point at) {
    faults.inject(new Injection(now, kind, robot, List.of(), 1, 0, task, at), now);
  }

  void act(OperatorActed.Action action) {
    publish(new OperatorActed(now, action, null, "test"));
  }

  void step() {
    now += STEP;
    broker.deliver();
    faults.advanceTo(now);
    vehicles.values().forEach(vehicle -> vehicle.advance(STEP, now));
    for (Link.Message message = vehicleLink.poll(); message != null; message = vehicleLink.poll()) {
      for (String robot : vehicles.keySet()) {
        if (message.topic().startsWith(prefixOf(robot)) && !cutOff.contains(robot)) {
          vehicles
              .get(robot)
              .receive(
                  message.topic().substring(prefixOf(robot).length()),
                  MessageReader.parse(message.payload()),
                  now);
        }
      }
    }
    fleet.tick();
    while (!reported.isEmpty()) {
      publish(reported.remove());
    }
    if (reallocator.needsRevision() && !execution.state().ended()) {
      publish(reallocator.decide(now));
      publish(replanner.revise());
    }
    // As in the gateway, time passes only with pulses and events.
    if (!stirred) {
      return;
    }
    stirred = false;
    for (var due = execution.advance(now); !due.isEmpty(); due = execution.advance(now)) {
      due.forEach(this::publish);
    }
  }

  void runFor(double seconds) {
    double end = now + seconds;
    runUntil(() -> now >= end);
  }

  void runUntil(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      assertThat(now).as(() -> "the clock, with " + lastEvents()).isLessThan(900);
      step();
    }
  }

  void complete() {
    runUntil(() -> status() == Status.COMPLETED && fleet.finished());
  }

  private void publish(MissionEvent event) {
    stirred = true;
    history.add(event);
    reallocator.apply(event);
    replanner.apply(event);
    execution.apply(event);
    fleet.apply(event);
    if (event instanceof CommandIssued command) {
      fleet.obey(command);
    }
  }

  <T> List<T> events(Class<T> type) {
    return history.stream().filter(type::isInstance).map(type::cast).toList();
  }

  List<String> waived() {
    return events(StepFinished.class).stream().flatMap(step -> step.waived().stream()).toList();
  }

  List<JsonNode> messages(String robot, String topic) {
    return broker.log.stream()
        .filter(message -> message.topic().equals(prefixOf(robot) + topic))
        .map(message -> MessageReader.parse(message.payload()))
        .toList();
  }

  List<String> instantActions(String robot) {
    return messages(robot, Address.INSTANT_ACTIONS).stream()
        .map(message -> message.at("/actions/0/actionType").asText())
        .filter(type -> !type.equals(Action.STATE_REQUEST))
        .toList();
  }

  /** The task of each action that a vehicle has finished. */
  List<String> actionsFinished() {
    List<String> tasks = new ArrayList<>();
    for (String robot : vehicles.keySet()) {
      Set<String> finished =
          messages(robot, Address.STATE).stream()
              .flatMap(state -> state.path("actionStates").valueStream())
              .filter(action -> action.path("actionStatus").asText().equals("FINISHED"))
              .map(action -> action.path("actionId").asText())
              .collect(Collectors.toSet());
      for (JsonNode order : messages(robot, Address.ORDER)) {
        if (finished.remove(order.at("/nodes/0/actions/0/actionId").asText())) {
          order
              .at("/nodes/0/actions/0/actionParameters")
              .valueStream()
              .filter(one -> one.path("key").asText().equals("task"))
              .forEach(one -> tasks.add(one.path("value").asText()));
        }
      }
    }
    return tasks;
  }

  @Override
  public void status(StatusReport report) {
    if (report.battery() != null) {
      batteries.put(report.robot(), report.battery());
    }
    if (report.position() != null) {
      reported.add(
          new RobotsMoved(
              now, List.of(new RobotsMoved.Fix(report.robot(), now, report.position()))));
    }
    StatusReport.Acknowledgement answer = report.acknowledgement();
    if (answer != null) {
      reported.add(
          new CommandReported(
              now,
              answer.command(),
              report.robot(),
              answer.outcome(),
              placeOf(report.robot(), report.position()),
              answer.detail()));
    }
  }

  private Point placeOf(String robot, Point given) {
    return given != null ? given : execution.state().fleet().get(robot).at();
  }

  @Override
  public void skills(SkillReport report) {
    reported.add(
        new HealthChanged(
            now,
            report.robot(),
            report.lost(),
            report.restored(),
            placeOf(report.robot(), report.position()),
            HealthChanged.Cause.REPORT,
            false,
            report.reason()));
  }

  @Override
  public void restarted(String robot, double time) {
    reported.add(new RobotRestarted(now, robot));
  }

  @Override
  public void pulse() {
    stirred = true;
  }

  @Override
  public void pulse(double time, Script script) {}

  private List<MissionEvent> lastEvents() {
    List<MissionEvent> notable =
        history.stream().filter(event -> !(event instanceof RobotsMoved)).toList();
    return notable.subList(Math.max(0, notable.size() - 12), notable.size());
  }
}
