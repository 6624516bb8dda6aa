package dev.regroup.driver;

import dev.regroup.reading.MissionFile;

/**
 * What the gateway gives a fleet.
 *
 * @param missionId unique in the cluster, which the id in the file need not be
 * @param speed how many times faster than real time a simulation is to run
 * @param tolerance the metres by which a robot may be off its place
 */
public record FleetContext(
    String missionId,
    MissionFile file,
    double speed,
    double tolerance,
    Uplink uplink,
    Metrics metrics) {}
