package dev.regroup.reading;

import dev.regroup.geometry.Lanes;
import dev.regroup.geometry.Shape;
import dev.regroup.mission.Change;
import dev.regroup.mission.Mission;
import dev.regroup.mission.TransportOrder;
import dev.regroup.routing.LaneGraph;
import dev.regroup.state.Overlay;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Finds what is wrong with orders without the planners, who may be busy. It knows the mission file,
 * and every region that anyone has asked to add. Thread-safe.
 */
@API(status = API.Status.INTERNAL)
public final class OrderPreflight {
  private final Mission mission;
  private final InstantSource clock;
  private final Map<String, Shape> regions;
  private final @Nullable LaneGraph lanes;

  public OrderPreflight(Mission declared, InstantSource clock) {
    this.clock = clock;
    mission = declared;
    regions =
        new LinkedHashMap<>(
            declared
                .withAdditions(declared.changes().stream().map(Change.Scripted::change))
                .workspace()
                .regions());
    Lanes drawn = declared.workspace().lanes();
    lanes = drawn == null ? null : new LaneGraph(drawn, 0);
  }

  /** The regions that a change asks to add; none if they cannot be read. */
  public static Map<String, Shape> regionsIn(byte[] change) {
    try {
      Findings findings = new Findings(Source.decode("change", change));
      Map<String, Shape> added =
          new WorkspaceReader(findings)
              .regions(added(Tree.parse(findings.source()), "regions"), Set.of());
      findings.requireNoErrors();
      return added;
    } catch (InvalidInputException unreadable) {
      return Map.of();
    }
  }

  /**
   * Gives the ids of one order or of a list.
   *
   * @throws InvalidInputException if any is faulty
   */
  public synchronized List<String> requireOrders(byte[] request, Map<String, Shape> addedRegions) {
    Findings findings = new Findings(Source.decode("orders", request));
    List<TransportOrder> orders =
        reader(findings, addedRegions).requested(Tree.parse(findings.source()));
    findings.requireNoErrors();
    return orders.stream().map(TransportOrder::name).toList();
  }

  /** The same for the orders that a change adds. */
  public synchronized List<String> requireOrdersIn(byte[] change, Map<String, Shape> addedRegions) {
    Findings findings = new Findings(Source.decode("change", change));
    Node root = Tree.parse(findings.source());
    Node orders = added(root, "orders");
    if (orders == null) {
      return List.of();
    }
    Map<String, Shape> own =
        new WorkspaceReader(findings).regions(added(root, "regions"), Set.of());
    List<TransportOrder> read =
        reader(findings, new Overlay<>(own, addedRegions))
            .named(orders, mission.tasks()::containsKey);
    findings.requireNoErrors();
    return read.stream().map(TransportOrder::name).toList();
  }

  private OrderReader reader(Findings findings, Map<String, Shape> addedRegions) {
    Instant now = clock.instant();
    return new OrderReader(
        findings,
        new TaskReader(findings, new Overlay<>(regions, addedRegions), mission.robots(), lanes),
        instant -> Duration.between(now, instant).toSeconds());
  }

  private static @Nullable Node added(Node change, String key) {
    return valueOf(valueOf(change, "add"), key);
  }

  private static @Nullable Node valueOf(@Nullable Node node, String key) {
    return node instanceof Node.Mapping mapping
        ? IntStream.range(0, mapping.size())
            .filter(i -> mapping.key(i).text().equals(key))
            .mapToObj(mapping::value)
            .findFirst()
            .orElse(null)
        : null;
  }
}
