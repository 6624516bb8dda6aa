package dev.regroup.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.event.CommandIssued;
import dev.regroup.event.CommandReported;
import dev.regroup.event.Order;
import dev.regroup.geometry.Point;
import org.junit.jupiter.api.Test;

class UnacknowledgedCommandsTest {
  @Test
  void aBurstIsNotSentAgainWhileItsAnswersAreStillComing() {
    UnacknowledgedCommands commands = burstOf(6);
    for (int second = 1; second <= 5; second++) {
      assertThat(commands.takeOverdue(1000L * second)).isEmpty();
      commands.answered(
          new CommandReported(
              second, second, "r" + second, CommandReported.Outcome.ACCEPTED, new Point(0, 0), ""));
    }
    assertThat(commands.takeOverdue(6000)).isEmpty();
    assertThat(commands.takeOverdue(7000))
        .extracting(attempt -> attempt.command().robot())
        .containsExactly("r0");
  }

  @Test
  void aLargeBurstGetsLongerForItsFirstAnswer() {
    UnacknowledgedCommands commands = burstOf(3000);
    for (int second = 1; second <= 4; second++) {
      assertThat(commands.takeOverdue(1000L * second)).isEmpty();
    }
    assertThat(commands.takeOverdue(5000)).hasSize(3000);
  }

  private static UnacknowledgedCommands burstOf(int robots) {
    UnacknowledgedCommands commands =
        new UnacknowledgedCommands(new GatewaySettings(2, 4, 0.5, 40, 8), sentAt -> sentAt, 0);
    for (int n = 0; n < robots; n++) {
      commands.sent(
          new UnacknowledgedCommands.Attempt(
              new CommandIssued(0, n, "r" + n, 0, new Order.Hold()), 1, 0));
    }
    return commands;
  }
}
