package dev.regroup.allocation;

import dev.regroup.automata.IntSet;
import dev.regroup.lasso.Demand;
import dev.regroup.matching.Crew;
import dev.regroup.routing.Floor;
import dev.regroup.state.Fleet;
import dev.regroup.state.Member;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** Sorts the fleet into crews of robots that are eligible for the same tasks, as each is needed. */
final class Crews {
  /** The mobile robots with one skill that the same rules bind. */
  private final class Band {
    final IntSet binding;
    private final Map<IntSet, Map<IntSet, List<Crew>>> answers = new HashMap<>();
    private final Map<IntSet, Map<Integer, Crew>> byRulesAndArea = new HashMap<>();
    private int[] robots = new int[16];
    private int size;

    Band(IntSet binding) {
      this.binding = binding;
    }

    void add(int robot) {
      if (size == robots.length) {
        robots = Arrays.copyOf(robots, 4 * size);
      }
      robots[size++] = robot;
    }

    List<Crew> eligibleFor(int task, Demand demand) {
      IntSet onRoute = eligibility.onRoute(binding, demand);
      IntSet areas = eligibility.areas(task, binding, demand);
      Map<IntSet, List<Crew>> byAreas = answers.computeIfAbsent(onRoute, unused -> new HashMap<>());
      List<Crew> crews = byAreas.get(areas);
      if (crews == null) {
        Map<Integer, Crew> byArea = byRulesAndArea.computeIfAbsent(onRoute, this::divide);
        crews =
            IntStream.of(areas.toArray()).mapToObj(byArea::get).filter(Objects::nonNull).toList();
        byAreas.put(areas, crews);
      }
      return crews;
    }

    private Map<Integer, Crew> divide(IntSet onRoute) {
      Floor floor = catalog.outside(onRoute);
      if (floor.isUndivided()) {
        return Map.of(0, new Crew(Arrays.copyOf(robots, size)));
      }
      Map<Integer, IntStream.Builder> byArea = new HashMap<>();
      for (int i = 0; i < size; i++) {
        byArea
            .computeIfAbsent(floor.areaOf(fleet.get(robots[i]).at()), area -> IntStream.builder())
            .add(robots[i]);
      }
      Map<Integer, Crew> crews = new HashMap<>();
      byArea.forEach((area, indexes) -> crews.put(area, new Crew(indexes.build().toArray())));
      return crews;
    }
  }

  /** The robots with one skill. One that cannot move is a crew of its own. */
  private final class Trade {
    // The list repeats the map's values, so that the usual single band needs no iterator.
    private final List<Band> bands = new ArrayList<>();
    private final Map<IntSet, Band> byBinding = new HashMap<>();
    private final Map<Crew, Member> stationary = new LinkedHashMap<>();

    void add(Member member, IntSet binding) {
      if (!member.mobile()) {
        stationary.put(new Crew(new int[] {member.index()}), member);
        return;
      }
      Band band = byBinding.get(binding);
      if (band == null) {
        band = new Band(binding);
        bands.add(band);
        byBinding.put(binding, band);
      }
      band.add(member.index());
    }

    List<Crew> eligibleFor(int task, Demand demand) {
      Set<Integer> barred = eligibility.barredFrom(task);
      if (bands.size() == 1 && stationary.isEmpty() && barred.isEmpty()) {
        return bands.get(0).eligibleFor(task, demand);
      }
      List<Crew> crews = new ArrayList<>();
      bands.forEach(
          band -> band.eligibleFor(task, demand).forEach(crew -> crews.add(crew.without(barred))));
      stationary.forEach(
          (crew, member) -> {
            if (eligibility.allows(member, task, demand)) {
              crews.add(crew);
            }
          });
      return crews;
    }
  }

  private final Catalog catalog;
  private final Fleet fleet;
  private final Eligibility eligibility;
  private final Map<String, Trade> trades = new HashMap<>();

  Crews(Catalog catalog, Fleet fleet, Eligibility eligibility) {
    this.catalog = catalog;
    this.fleet = fleet;
    this.eligibility = eligibility;
  }

  List<Crew> eligibleFor(int task, Demand demand) {
    String skill = catalog.task(task).skill();
    Trade trade = trades.get(skill);
    if (trade == null) {
      trade = new Trade();
      for (Member member : fleet.declaredWith(skill)) {
        if (!member.lostAt().containsKey(skill)) {
          trade.add(member, catalog.binding(member.robot()));
        }
      }
      trades.put(skill, trade);
    }
    return trade.eligibleFor(task, demand);
  }
}
