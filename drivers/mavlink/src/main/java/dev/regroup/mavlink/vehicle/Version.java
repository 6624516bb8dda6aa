package dev.regroup.mavlink.vehicle;

/** A release of a firmware. */
public record Version(int major, int minor, int patch) {
  /** From the number in {@code AUTOPILOT_VERSION}, whose last byte is the kind of release. */
  public static Version unpack(long packed) {
    return new Version(
        (int) (packed >> 24 & 0xFF), (int) (packed >> 16 & 0xFF), (int) (packed >> 8 & 0xFF));
  }

  public long packed() {
    return (long) major << 24 | (long) minor << 16 | (long) patch << 8;
  }

  public boolean isBefore(Version other) {
    return packed() < other.packed();
  }

  @Override
  public String toString() {
    return major + "." + minor + "." + patch;
  }
}
