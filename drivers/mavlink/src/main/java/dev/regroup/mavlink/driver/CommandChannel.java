package dev.regroup.mavlink.driver;

import io.dronefleet.mavlink.common.CommandAck;
import io.dronefleet.mavlink.common.MavResult;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * MAVLink's command protocol with one vehicle. An acknowledgement names only the kind of command,
 * so those of one kind go one at a time, each once no answer to the one before can still be on its
 * way.
 *
 * <p>Retries and confirmations follow MAVLink's Command Protocol. An answer is taken to come within
 * half a second or never. A call is linear in the commands that wait.
 */
final class CommandChannel {
  private static final double RESEND_AFTER = 0.5;
  private static final double RETRY_REJECTED_AFTER = 1;
  private static final double RESEND_IN_PROGRESS_AFTER = 10;
  private static final double LONGEST_IN_PROGRESS = 60;
  private static final int ATTEMPTS = 10;

  /** A command on its way, and what became of it. */
  static final class Request {
    private final Command command;
    private int attempts;
    private double firstSentAt;
    private boolean over;
    private @Nullable MavResult result;

    private Request(Command command) {
      this.command = command;
    }

    boolean accepted() {
      return answered(MavResult.MAV_RESULT_ACCEPTED);
    }

    boolean answered(MavResult with) {
      return result == with;
    }

    boolean failed() {
      return over && !accepted();
    }

    /** It is not sent again. */
    void withdraw() {
      over = true;
    }

    String failure() {
      return result == null
          ? command.name() + " was never acknowledged"
          : command.name()
              + " was answered with "
              + result.name().substring("MAV_RESULT_".length());
    }
  }

  private record Kind(int component, int command) {}

  private static final class CommandQueue {
    final Deque<Request> requests = new ArrayDeque<>();
    double nextAt = Double.NEGATIVE_INFINITY;
    int answersDue;

    @Nullable Request current() {
      requests.removeIf(request -> request.over);
      return requests.peek();
    }
  }

  private final int system;
  private final Map<Kind, CommandQueue> queues = new LinkedHashMap<>();

  CommandChannel(int system) {
    this.system = system;
  }

  Request submit(Command command) {
    Request request = new Request(command);
    queues
        .computeIfAbsent(new Kind(command.component(), command.id()), kind -> new CommandQueue())
        .requests
        .add(request);
    return request;
  }

  void withdrawAll() {
    queues.values().forEach(queue -> queue.requests.forEach(Request::withdraw));
  }

  void sendDue(double now, Consumer<Object> link) {
    for (CommandQueue queue : queues.values()) {
      Request request = queue.current();
      if (request == null || now < queue.nextAt) {
        continue;
      } else if (request.attempts == ATTEMPTS) {
        request.over = true;
        continue;
      } else if (request.attempts == 0) {
        request.firstSentAt = now;
        queue.answersDue = 0;
      }
      link.accept(request.command.message(system, request.attempts++));
      queue.answersDue++;
      queue.nextAt = now + RESEND_AFTER;
    }
  }

  void take(CommandAck ack, int component, double now) {
    CommandQueue queue = queues.get(new Kind(component, ack.command().value()));
    if (queue == null) {
      return;
    }
    Request request = queue.current();
    MavResult result =
        Objects.requireNonNullElse(ack.result().entry(), MavResult.MAV_RESULT_FAILED);
    boolean sent = request != null && request.attempts > 0;
    if (request != null && sent) {
      request.result = result;
      if (result == MavResult.MAV_RESULT_IN_PROGRESS) {
        request.over = now - request.firstSentAt > LONGEST_IN_PROGRESS;
        queue.nextAt = now + RESEND_IN_PROGRESS_AFTER;
        return;
      } else if (result == MavResult.MAV_RESULT_TEMPORARILY_REJECTED) {
        queue.nextAt = now + RETRY_REJECTED_AFTER;
        queue.answersDue--;
        return;
      }
      request.over = true;
    }
    if (result != MavResult.MAV_RESULT_IN_PROGRESS) {
      queue.nextAt = Math.min(queue.nextAt, --queue.answersDue <= 0 ? now : now + RESEND_AFTER);
    }
  }
}
