package dev.regroup.event;

import java.util.List;

/**
 * The order in which one robot takes its steps, by their ids.
 *
 * @param once until the mission ends or the next round starts
 * @param round in every round from then on
 */
public record Tour(String robot, List<Integer> once, List<Integer> round) {}
