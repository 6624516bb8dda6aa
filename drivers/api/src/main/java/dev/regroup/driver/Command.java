package dev.regroup.driver;

import java.util.List;
import java.util.function.ToIntFunction;

/**
 * A command of {@code regroup}, such as an export.
 *
 * @param action returns the exit code: 0 done, 1 failed, 3 the mission is blocked
 */
public record Command(
    String name, String description, List<Option<?>> options, ToIntFunction<Invocation> action) {}
