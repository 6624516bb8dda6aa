package dev.regroup.driver;

import java.util.List;
import java.util.function.ToIntFunction;

public record Command(
    String name, String description, List<Option<?>> options, ToIntFunction<Invocation> action) {}
