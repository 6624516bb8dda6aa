package dev.regroup.allocation;

/** How much of the old plan a revision starts from. */
public enum Strategy {
  /** Keeps all that still fits. */
  LOCAL,
  /** Plans every step and route afresh: the paper's baseline. */
  GLOBAL
}
