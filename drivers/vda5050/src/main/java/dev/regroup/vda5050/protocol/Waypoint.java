package dev.regroup.vda5050.protocol;

import dev.regroup.geometry.Point;

/**
 * A node of an order, with the edge that leads to it.
 *
 * @param deviation the metres by which a vehicle may miss it, or 0 for the vehicle's own precision
 */
public record Waypoint(String nodeId, Point at, double deviation, String edgeId, double speed) {}
