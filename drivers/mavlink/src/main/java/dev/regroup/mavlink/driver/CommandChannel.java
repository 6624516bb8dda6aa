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
  private static final int MOST_REJECTIONS = 10;

  /** A command on its way, and what became of it. */
  static final class Request {
    private final Command command;
    private int attempts;
    private int rejections;
    private double firstSentAt;
    private boolean over;
    private @Nullable MavResult result;

    private Request(Command command) {
      this.command = command;
    }

    boolean accepted() {
      return result == MavResult.MAV_RESULT_ACCEPTED;
    }

    boolean failed() {
      return over && !accepted();
    }

    boolean over() {
      return over;
    }

    /** Whether it was sent, and nothing has said what became of it. */
    boolean inDoubt() {
      return attempts > rejections
          && (result == null
              || result == MavResult.MAV_RESULT_IN_PROGRESS
              || result == MavResult.MAV_RESULT_TEMPORARILY_REJECTED);
    }

    private boolean exhausted() {
      return rejections >= MOST_REJECTIONS
          || attempts - rejections >= command.repetition().attempts;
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
  private final Map<Integer, CommandQueue> queues = new LinkedHashMap<>();

  CommandChannel(int system) {
    this.system = system;
  }

  Request submit(Command command) {
    Request request = new Request(command);
    queues.computeIfAbsent(command.id(), kind -> new CommandQueue()).requests.add(request);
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
      } else if (request.exhausted()) {
        request.over = true;
        continue;
      } else if (request.attempts == 0) {
        request.firstSentAt = now;
        queue.answersDue = 0;
      }
      link.accept(request.command.message(system, request.attempts++));
      queue.answersDue++;
      queue.nextAt = now + request.command.repetition().patience;
    }
  }

  /** A picture has been taken, which answers the command for one. */
  void captured() {
    for (CommandQueue queue : queues.values()) {
      Request request = queue.current();
      if (request != null
          && request.attempts > 0
          && request.command.repetition() == Command.Repetition.UNLESS_CAPTURED) {
        request.result = MavResult.MAV_RESULT_ACCEPTED;
        request.over = true;
      }
    }
  }

  /** From any component of the vehicle: ArduCopter answers for a camera that it drives. */
  void take(CommandAck ack, double now) {
    CommandQueue queue = queues.get(ack.command().value());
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
        request.rejections++;
        return;
      }
      request.over = true;
    }
    if (result != MavResult.MAV_RESULT_IN_PROGRESS) {
      queue.nextAt = Math.min(queue.nextAt, --queue.answersDue <= 0 ? now : now + RESEND_AFTER);
    }
  }
}
