package dev.regroup.mission;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A scripted loss, restoration or stall, with {@code all} already spelled out as skills.
 *
 * @param after the task whose first step starts the delay, or null for the mission's start
 * @param stall the seconds for which the robot stays where it is and says nothing of it
 */
public record Fault(
    @Nullable String after,
    double delay,
    String robot,
    List<String> lose,
    List<String> restore,
    double stall) {}
