package dev.regroup.event;

public sealed interface Progress extends MissionEvent
    permits StepFinished, RuleBroken, RoundStarted, MissionEnded {}
