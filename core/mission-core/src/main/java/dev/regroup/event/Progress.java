package dev.regroup.event;

/** What execution tells the reallocator, which counts these to say what a decision rests on. */
public sealed interface Progress extends MissionEvent
    permits StepFinished, RuleBroken, RoundStarted, MissionEnded {
  void accept(ProgressHandler handler);

  @Override
  default void accept(EventHandler handler) {
    accept((ProgressHandler) handler);
  }
}
