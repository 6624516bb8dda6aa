package dev.regroup.event;

import java.util.List;
import org.apiguardian.api.API;

/**
 * All that one robot will do.
 *
 * @param once its legs until the mission ends or the next round starts
 * @param round its legs in every round from then on
 */
@API(status = API.Status.INTERNAL)
public record Itinerary(String robot, List<Leg> once, List<Leg> round) {}
