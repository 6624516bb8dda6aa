package dev.regroup.ops.staging;

import org.jspecify.annotations.Nullable;

/**
 * One robot loses one skill, or all.
 *
 * @param skill null for all
 */
record Failure(String robot, @Nullable String skill) {
  @Override
  public String toString() {
    return robot + " loses " + (skill == null ? "all" : skill);
  }
}
