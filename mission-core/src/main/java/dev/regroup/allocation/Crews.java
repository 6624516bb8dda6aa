package dev.regroup.allocation;

import dev.regroup.automata.IntSet;
import dev.regroup.lasso.Demand;
import dev.regroup.matching.Crew;
import dev.regroup.routing.Floor;
import dev.regroup.state.Fleet;
import dev.regroup.state.Member;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Sorts the fleet into crews of robots that are eligible for the same tasks, as each is needed. */
final class Crews {
  /** The mobile robots with one skill that the same rules bind. */
  private record Band(
      IntSet binding, List<Member> members, Map<IntSet, Map<Integer, Crew>> byRulesAndArea) {}

  /** The robots with one skill. One that cannot move is a crew of its own. */
  private record Trade(List<Band> bands, Map<Crew, Member> stationary) {}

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
      trade = trade(skill);
      trades.put(skill, trade);
    }
    List<Crew> crews = new ArrayList<>(2);
    for (Band band : trade.bands()) {
      Map<Integer, Crew> byArea = byArea(band, eligibility.onRoute(band.binding(), demand));
      IntSet areas = eligibility.areas(task, band.binding(), demand);
      for (int i = 0; i < areas.size(); i++) {
        Crew crew = byArea.get(areas.get(i));
        if (crew != null) {
          crews.add(crew.without(eligibility.barredFrom(task)));
        }
      }
    }
    for (var alone : trade.stationary().entrySet()) {
      if (eligibility.allows(alone.getValue(), task, demand)) {
        crews.add(alone.getKey());
      }
    }
    return crews;
  }

  private Trade trade(String skill) {
    Map<IntSet, Band> bands = new LinkedHashMap<>();
    Map<Crew, Member> stationary = new LinkedHashMap<>();
    for (Member member : fleet.members()) {
      if (!member.has(skill)) {
        continue;
      }
      if (member.mobile()) {
        bands
            .computeIfAbsent(
                catalog.binding(member.robot()),
                rules -> new Band(rules, new ArrayList<>(), new HashMap<>()))
            .members()
            .add(member);
      } else {
        stationary.put(new Crew(new int[] {member.index()}), member);
      }
    }
    return new Trade(List.copyOf(bands.values()), stationary);
  }

  private Map<Integer, Crew> byArea(Band band, IntSet onRoute) {
    Map<Integer, Crew> known = band.byRulesAndArea().get(onRoute);
    if (known != null) {
      return known;
    }
    Floor floor = catalog.outside(onRoute);
    Map<Integer, IntStream.Builder> robots = new HashMap<>();
    for (Member member : band.members()) {
      robots
          .computeIfAbsent(floor.areaOf(member.at()), area -> IntStream.builder())
          .add(member.index());
    }
    Map<Integer, Crew> crews = new HashMap<>();
    robots.forEach((area, indexes) -> crews.put(area, new Crew(indexes.build().toArray())));
    band.byRulesAndArea().put(onRoute, crews);
    return crews;
  }
}
