package dev.regroup.ops.sites;

import dev.regroup.reading.DataValue;

/** Truth values of the formats that also write them as digits. */
final class Flags {
  private Flags() {}

  static boolean of(DataValue value) {
    return value.text().equals("1") || (!value.text().equals("0") && value.flag());
  }
}
