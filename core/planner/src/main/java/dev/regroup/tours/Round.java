package dev.regroup.tours;

import dev.regroup.mission.Charger;
import org.jspecify.annotations.Nullable;

/**
 * How a robot's round begins.
 *
 * @param home where its first visit is
 * @param charger where each round ends, and so must the way to the first; null if it needs none
 * @param need the metres of charge that it must have at home
 * @param steady those that each round leaves it with there
 */
public record Round(Ways.Place home, @Nullable Charger charger, double need, double steady) {}
