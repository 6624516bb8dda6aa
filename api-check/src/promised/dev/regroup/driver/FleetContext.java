package dev.regroup.driver;

import dev.regroup.reading.MissionFile;

public record FleetContext(
    String missionId,
    MissionFile file,
    double speed,
    double tolerance,
    Uplink uplink,
    Metrics metrics) {}
