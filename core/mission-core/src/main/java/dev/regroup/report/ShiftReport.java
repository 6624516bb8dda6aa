package dev.regroup.report;

import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * How a shift went. All times are in seconds.
 *
 * @param from above 0 where it leaves the first parts of a long history out
 * @param throughput orders done in an hour
 * @param lead from being added to being done; null if no order is
 * @param lateOrders the latest first, and not all where they are many
 * @param robots each one's time on each {@link Activity}, by its key
 * @param waits the places where robots waited longest in traffic
 */
@API(status = API.Status.INTERNAL)
public record ShiftReport(
    String mission,
    String status,
    double from,
    double seconds,
    Counts orders,
    double throughput,
    @Nullable Lead lead,
    List<Late> lateOrders,
    Map<String, Map<String, Double>> robots,
    List<Wait> waits) {
  /**
   * A late order has missed the due time of a stop that it has made, and is counted under its state
   * too.
   */
  public record Counts(long done, long late, long waived, long cancelled, long open) {
    public int all() {
      return Math.toIntExact(done + waived + cancelled + open);
    }
  }

  /** The percentiles are those of the nearest rank. */
  public record Lead(double mean, double p50, double p95, double max) {}

  /** An order, and by how much its stops were late in all. */
  public record Late(String order, double seconds) {}

  /** A place, with how long and how often robots waited there. */
  public record Wait(String place, double seconds, long times) {}
}
