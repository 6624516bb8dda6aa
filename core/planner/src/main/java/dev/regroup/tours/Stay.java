package dev.regroup.tours;

import dev.regroup.mission.Charger;

/** A stop at a charger, before the visit with this index in a tour or after its last. */
public record Stay(int gap, Charger charger) {}
