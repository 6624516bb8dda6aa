package dev.regroup.steps;

import dev.regroup.event.Step;
import dev.regroup.pricing.Assignment;
import org.jspecify.annotations.Nullable;

/** A step with the staffing that its price rests on, and the old step that it stands for. */
public record PricedStep(Step step, Assignment assignment, @Nullable Step former) {}
