package dev.regroup.mission;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A scripted loss or restoration, with {@code all} already spelled out as skills.
 *
 * @param after the task whose first step starts the delay, or null for the mission's start
 */
public record Fault(
    @Nullable String after, double delay, String robot, List<String> lose, List<String> restore) {}
