package dev.regroup.benchmarks.load;

import java.util.concurrent.atomic.LongAdder;

/** How some robots' reports get to the server. For one thread. */
abstract class Uplink implements AutoCloseable {
  final LongAdder reports = new LongAdder();
  final LongAdder requests = new LongAdder();
  final LongAdder refusals = new LongAdder();

  abstract void add(String robot, String report);

  /** Sends what it can, and returns how many milliseconds to wait until the next call. */
  abstract int send();

  @Override
  public void close() {}
}
