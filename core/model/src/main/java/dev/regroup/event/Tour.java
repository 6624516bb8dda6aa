package dev.regroup.event;

import java.util.List;
import org.apiguardian.api.API;

/**
 * The order in which one robot takes its steps, by their ids.
 *
 * @param once until the mission ends or the next round starts
 * @param round in every round from then on
 * @param picks the steps in which it takes on a load, and for which it may have no room before
 *     their turn
 */
@API(status = API.Status.INTERNAL)
public record Tour(String robot, List<Integer> once, List<Integer> round, List<Integer> picks) {}
