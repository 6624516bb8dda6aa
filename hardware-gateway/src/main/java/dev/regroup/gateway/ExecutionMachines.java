package dev.regroup.gateway;

import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.streams.Charter;
import dev.regroup.schemas.streams.MissionMachine;
import dev.regroup.schemas.streams.Origin;
import dev.regroup.schemas.streams.Positions;
import dev.regroup.schemas.streams.Reaction;
import io.micrometer.core.instrument.Timer;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;

/**
 * Makes the gateway's machines.
 *
 * @param clock in ms since 1970
 * @param fetchableSince as {@link CommandVisibility#fetchableSince}
 */
record ExecutionMachines(
    GatewaySettings settings, LongSupplier clock, LongUnaryOperator fetchableSince, Timer latency)
    implements MissionMachine.Factory {
  private static final int LONGEST_CAUSE = 2000;

  @Override
  public MissionMachine create(Charter charter, Positions positions) {
    return new ExecutionMachine(charter, positions, settings, clock, fetchableSince, latency);
  }

  @Override
  public void failed(Origin origin, Message input, String cause, Reaction reaction) {
    if (DirectAbort.isIn(origin, input)) {
      DirectAbort.force(
          input,
          "the gateway failed: " + cause.substring(0, Math.min(cause.length(), LONGEST_CAUSE)),
          reaction);
    }
  }
}
