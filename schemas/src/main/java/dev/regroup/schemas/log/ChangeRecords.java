package dev.regroup.schemas.log;

import dev.regroup.avro.AdditionData;
import dev.regroup.avro.CordonData;
import dev.regroup.avro.DefinitionData;
import dev.regroup.avro.MissionChangedData;
import dev.regroup.avro.RuleData;
import dev.regroup.avro.ShapeData;
import dev.regroup.avro.TaskData;
import dev.regroup.event.Cordon;
import dev.regroup.event.MissionChanged;
import dev.regroup.geometry.Circle;
import dev.regroup.geometry.Polygon;
import dev.regroup.geometry.Shape;
import dev.regroup.ltl.Formula;
import dev.regroup.ltl.FormulaParser;
import dev.regroup.ltl.SyntaxException;
import dev.regroup.mission.Addition;
import dev.regroup.mission.Change;
import dev.regroup.mission.OrderChange;
import dev.regroup.mission.Rule;
import dev.regroup.mission.Task;
import dev.regroup.schemas.UndecodableException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Maps a change to its Avro record, and back. Formulas travel as text. */
final class ChangeRecords {
  private ChangeRecords() {}

  static MissionChangedData of(MissionChanged e) {
    Change change = e.change();
    Addition add = change.add();
    return new MissionChangedData(
        e.time(),
        e.progressSeen(),
        add == null ? null : of(add),
        change.cancel(),
        shapes(change.close()),
        change.reopen(),
        change.retry(),
        change.unload(),
        e.forgotten(),
        e.by(),
        e.scripted(),
        e.refusedBecause(),
        change.orders().equals(OrderChange.NONE) ? null : OrderRecords.of(change.orders()),
        change.reason());
  }

  static CordonData of(Cordon e) {
    return new CordonData(e.time(), shapes(e.areas()), e.by());
  }

  static Cordon event(CordonData d) {
    return new Cordon(
        d.getTime(), byName(d.getAreas(), ShapeData::getName, ChangeRecords::polygon), d.getBy());
  }

  private static AdditionData of(Addition add) {
    return new AdditionData(
        shapes(add.regions()),
        ToAvro.map(
            add.tasks().values(),
            t ->
                new TaskData(
                    t.name(),
                    t.skill(),
                    t.region(),
                    t.robot(),
                    t.penalty(),
                    t.duration(),
                    t.sameRobotAs())),
        ToAvro.map(
            add.rules().values(),
            r -> new RuleData(r.name(), r.robot(), r.team(), r.skill(), r.region())),
        ToAvro.map(
            add.definitions().entrySet(),
            d -> new DefinitionData(d.getKey(), d.getValue().toString())),
        add.formula().toString());
  }

  private static List<ShapeData> shapes(Map<String, ? extends Shape> shapes) {
    return ToAvro.map(shapes.entrySet(), shape -> of(shape.getKey(), shape.getValue()));
  }

  static ShapeData of(String name, Shape shape) {
    return new ShapeData(
        name,
        shape instanceof Polygon polygon ? ToAvro.map(polygon.corners(), ToAvro::point) : List.of(),
        ToAvro.point(shape.center()),
        shape instanceof Circle circle ? circle.radius() : 0.0);
  }

  static MissionChanged event(MissionChangedData d) {
    Change change =
        new Change(
            d.getAdd() == null ? null : addition(d.getAdd()),
            List.copyOf(d.getCancel()),
            byName(d.getClose(), ShapeData::getName, ChangeRecords::polygon),
            List.copyOf(d.getReopen()),
            List.copyOf(d.getRetry()),
            List.copyOf(d.getUnload()),
            d.getOrders() == null ? OrderChange.NONE : OrderRecords.change(d.getOrders()),
            d.getReason());
    return new MissionChanged(
        d.getTime(),
        d.getProgressSeen(),
        change,
        List.copyOf(d.getForgotten()),
        d.getBy(),
        d.getScripted(),
        d.getRefusedBecause());
  }

  private static Addition addition(AdditionData d) {
    return new Addition(
        byName(
            d.getRegions(),
            ShapeData::getName,
            s ->
                s.getCorners().isEmpty()
                    ? new Circle(FromAvro.point(s.getCenter()), s.getRadius())
                    : polygon(s)),
        byName(
            d.getTasks(),
            TaskData::getName,
            t ->
                new Task(
                    t.getName(),
                    t.getSkill(),
                    t.getRegion(),
                    t.getRobot(),
                    t.getPenalty(),
                    t.getDuration(),
                    t.getSameRobotAs())),
        byName(
            d.getRules(),
            RuleData::getName,
            r -> new Rule(r.getName(), r.getRobot(), r.getTeam(), r.getSkill(), r.getRegion())),
        byName(
            d.getDefinitions(),
            DefinitionData::getName,
            definition -> formula(definition.getFormula())),
        formula(d.getFormula()));
  }

  static Polygon polygon(ShapeData d) {
    if (d.getCorners().size() < 3) {
      throw new UndecodableException("a polygon needs three corners");
    }
    return new Polygon(ToAvro.map(d.getCorners(), FromAvro::point));
  }

  private static Formula formula(String text) {
    try {
      return FormulaParser.parse(text);
    } catch (SyntaxException e) {
      throw new UndecodableException("a formula is invalid: " + e.getMessage(), e);
    }
  }

  private static <D, V> Map<String, V> byName(
      List<D> items, Function<D, String> name, Function<D, V> value) {
    Map<String, V> named = new LinkedHashMap<>();
    items.forEach(item -> named.put(name.apply(item), value.apply(item)));
    return Collections.unmodifiableMap(named);
  }
}
