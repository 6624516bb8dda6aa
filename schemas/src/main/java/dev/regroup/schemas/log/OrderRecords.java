package dev.regroup.schemas.log;

import dev.regroup.avro.DropCauseData;
import dev.regroup.avro.EntryData;
import dev.regroup.avro.OrderChangeData;
import dev.regroup.avro.OrderDroppedData;
import dev.regroup.avro.OrderStatus;
import dev.regroup.avro.OutlookData;
import dev.regroup.avro.StopData;
import dev.regroup.avro.StopMadeData;
import dev.regroup.avro.StopProgressData;
import dev.regroup.avro.TransportOrderData;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.OrderDropped;
import dev.regroup.event.Outlook;
import dev.regroup.event.StopBegun;
import dev.regroup.event.StopMade;
import dev.regroup.mission.OrderChange;
import dev.regroup.mission.TransportOrder;
import dev.regroup.schemas.UndecodableException;
import dev.regroup.state.OrderState;
import java.util.List;
import java.util.Optional;

/** Maps orders and their progress to Avro records, and back. */
public final class OrderRecords {
  private OrderRecords() {}

  /** {@code startedAt} is in ms since 1970. */
  public static OrderStatus statusOf(String mission, long startedAt, OrderState order) {
    OrderState.End end = order.end();
    return new OrderStatus(
        mission,
        order.name(),
        order.phase().word(),
        startedAt,
        order.added(),
        order.robot(),
        ToAvro.map(order.made(), stop -> new StopMadeData(stop.region(), stop.time())),
        order.eta(),
        order.waitingFor(),
        end == null && order.outlook().needsPerson(),
        end == null || end.reason().isEmpty() ? null : end.reason());
  }

  static OrderChangeData of(OrderChange change) {
    return new OrderChangeData(
        ToAvro.map(
            change.add(),
            o ->
                new TransportOrderData(
                    o.name(),
                    ToAvro.map(
                        o.stops(),
                        s ->
                            new StopData(
                                s.region(), s.skill(), s.duration(), s.notBefore(), s.due())),
                    o.size(),
                    o.priority(),
                    o.penalty(),
                    o.giveUpAfter(),
                    o.fingerprint())),
        change.cancel(),
        change.retry(),
        change.unload());
  }

  static OrderChange change(OrderChangeData d) {
    return new OrderChange(
        ToAvro.map(d.getAdd(), OrderRecords::order),
        List.copyOf(d.getCancel()),
        List.copyOf(d.getRetry()),
        List.copyOf(d.getUnload()));
  }

  private static TransportOrder order(TransportOrderData d) {
    if (d.getStops().isEmpty() || !Double.isFinite(d.getPenalty())) {
      throw new UndecodableException("an order needs a stop, and a finite penalty");
    }
    return new TransportOrder(
        d.getName(),
        ToAvro.map(
            d.getStops(),
            s ->
                new TransportOrder.Stop(
                    s.getRegion(),
                    s.getSkill().intern(),
                    s.getDuration(),
                    s.getNotBefore(),
                    s.getDue())),
        d.getSize(),
        d.getPriority(),
        d.getPenalty(),
        d.getGiveUpAfter(),
        d.getFingerprint());
  }

  static OutlookData of(Outlook o) {
    return new OutlookData(o.order(), o.robot(), o.eta(), o.waitingFor(), o.needsPerson());
  }

  static Outlook outlook(OutlookData d) {
    return new Outlook(
        d.getOrder(), d.getRobot(), d.getEta(), d.getWaitingFor(), d.getNeedsPerson());
  }

  static Optional<MissionEvent> event(EntryData data) {
    StopProgressData begun = data.getStopBegun();
    StopProgressData made = data.getStopMade();
    OrderDroppedData dropped = data.getOrderDropped();
    if (begun != null) {
      return Optional.of(
          new StopBegun(begun.getTime(), begun.getStep(), begun.getTask(), begun.getRobot()));
    } else if (made != null) {
      return Optional.of(
          new StopMade(
              made.getTime(), made.getStep(), made.getTask(), made.getRobot(), made.getLast()));
    } else if (dropped != null && dropped.getCause() != DropCauseData.UNKNOWN) {
      return Optional.of(
          new OrderDropped(
              dropped.getTime(),
              dropped.getOrder(),
              OrderDropped.Cause.valueOf(dropped.getCause().name()),
              dropped.getReason()));
    }
    return Optional.ofNullable(data.getOrdersChanged()).map(ChangeRecords::event);
  }
}
