package dev.regroup.stress;

import org.jspecify.annotations.Nullable;

/**
 * One robot loses one skill, or all.
 *
 * @param skill null for all
 */
public record Failure(String robot, @Nullable String skill) {
  @Override
  public String toString() {
    return robot + " loses " + (skill == null ? "all" : skill);
  }
}
