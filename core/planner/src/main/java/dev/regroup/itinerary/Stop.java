package dev.regroup.itinerary;

import dev.regroup.mission.Task;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A step that concerns a robot: it works in it, or the step changes a rule that binds it.
 *
 * @param leg the rules that bind the robot in the leg before
 * @param instant those that bind it at the step itself, the leg's included
 */
record Stop(int step, @Nullable Task task, BitSet leg, BitSet instant) {}
