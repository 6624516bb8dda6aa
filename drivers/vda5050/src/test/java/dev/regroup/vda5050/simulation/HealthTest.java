package dev.regroup.vda5050.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.event.CommandReported;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.OperatorActed;
import dev.regroup.vda5050.protocol.Address;
import dev.regroup.vda5050.protocol.MessageReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HealthTest {
  private final TestBed bed = new TestBed(TestBed.deliveries("2.1.0"));

  private void overlay(String robot, String json) {
    ObjectNode fields = (ObjectNode) MessageReader.parse(json.replace('\'', '"'));
    bed.tamper =
        (sender, state) -> {
          if (sender.equals(robot)) {
            state.setAll(fields);
          }
        };
  }

  private HealthChanged awaitChange() {
    int before = bed.events(HealthChanged.class).size();
    bed.runUntil(() -> bed.events(HealthChanged.class).size() > before);
    return bed.events(HealthChanged.class).get(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {'errors': [{'errorType': 'drive', 'errorLevel': 'FATAL', 'errorDescription': 'motor too hot'}]} | drive: motor too hot
      {'safetyState': {'eStop': 'MANUAL'}} | its emergency stop is MANUAL
      {'operatingMode': 'SERVICE'} | its operating mode is SERVICE
      {'agvPosition': {'positionInitialized': false}} | it is not localized
      {'agvPosition': {'positionInitialized': true, 'x': 0, 'y': 0, 'mapId': 'attic'}} | it is on the map attic, not floor
      {'orderId': 'theirs', 'nodeStates': [{'released': true}]} | it has the order theirs from another master control
      """)
  void anUnfitVehicleLosesAllAndSaysWhy(String state, String reason) {
    overlay("r1", state);
    HealthChanged loss = awaitChange();
    assertThat(loss.lost()).containsExactly("lift", "move");
    assertThat(loss.reason()).isEqualTo(reason);
    bed.runFor(5);
    assertThat(bed.messages("r1", Address.ORDER)).isEmpty();
    assertThat(bed.instantActions("r1")).isEmpty();

    overlay("r1", "{}");
    bed.startGateway();
    assertThat(awaitChange().restored()).containsExactly("lift", "move");
    bed.complete();
    assertThat(bed.waived()).isEmpty();
  }

  @Test
  void aWarningCostsOnlyTheSkillsThatTheMissionNames() {
    overlay(
        "r1",
        "{'errors': [{'errorType': 'dust', 'errorLevel': 'WARNING'}, {'errorType': 'liftFailure', 'errorLevel': 'WARNING', 'errorDescription': 'fork \\u001b[2J stuck'}]}");

    HealthChanged loss = awaitChange();
    assertThat(loss.lost()).containsExactly("lift");
    assertThat(loss.reason()).isEqualTo("liftFailure: fork \\u001b[2J stuck");
  }

  @Test
  void aHorizonThatWasLeftBehindIsCancelled() {
    overlay("r1", "{'orderId': 'old', 'nodeStates': [{'released': false}]}");
    bed.runUntil(() -> bed.instantActions("r1").contains("cancelOrder"));
    assertThat(bed.messages("r1", Address.ORDER)).isEmpty();
    overlay("r1", "{}");
    bed.complete();

    assertThat(bed.events(HealthChanged.class)).isEmpty();
  }

  @Test
  void aVehicleMayBeQuietFor30Seconds() {
    bed.act(OperatorActed.Action.PAUSE);
    bed.runFor(3);
    bed.cutOff.add("r1");
    bed.runFor(31);
    assertThat(bed.events(HealthChanged.class)).isEmpty();

    assertThat(awaitChange().reason()).isEqualTo("it has sent no state for 35 s");
    assertThat(bed.now).isLessThan(39);
  }

  @Test
  void noVehicleIsBlamedForTheBroker() {
    bed.runFor(3);
    bed.broker.setUp(false);
    bed.runFor(120);
    bed.broker.setUp(true);
    bed.complete();

    assertThat(bed.events(HealthChanged.class)).isEmpty();
  }

  @Test
  void theLastWillCountsUntilTheNextState() {
    bed.runFor(3);
    bed.cutOff.add("r1");
    bed.runFor(0.2);
    bed.send("r1", Address.CONNECTION, "{\"connectionState\": \"CONNECTIONBROKEN\"}");
    assertThat(awaitChange().reason()).isEqualTo("its connection is CONNECTIONBROKEN");
    int answers = bed.events(CommandReported.class).size();
    bed.runFor(10);
    assertThat(bed.events(CommandReported.class).stream().skip(answers))
        .as("it may still be driving its base")
        .noneMatch(report -> report.robot().equals("r1"));

    bed.cutOff.clear();
    assertThat(awaitChange().restored()).containsExactly("lift", "move");
    bed.complete();
  }

  @Test
  void aVehicleOnAnotherMapFinishesNoHoldAndSoKeepsItsGrant() {
    bed.runFor(3);
    overlay(
        "r1", "{'agvPosition': {'positionInitialized': true, 'x': 0, 'y': 0, 'mapId': 'attic'}}");
    int answers = bed.events(CommandReported.class).size();
    awaitChange();
    bed.runFor(20);
    assertThat(bed.events(CommandReported.class).stream().skip(answers))
        .noneMatch(
            report ->
                report.robot().equals("r1") && report.outcome() == CommandReported.Outcome.DONE);
  }

  @Test
  void theChargeIsReportedAsAShare() {
    overlay(
        "r1",
        "{'batteryState': {'batteryCharge': 5, 'charging': false}, 'powerSupply': {'stateOfCharge': 5, 'charging': false}}");
    bed.runFor(3);
    assertThat(bed.batteries).containsEntry("r1", 0.05);
  }

  @Test
  void aVehicleThatAPersonPausedStaysPaused() {
    overlay("r1", "{'paused': true}");
    bed.runFor(2);
    bed.act(OperatorActed.Action.PAUSE);
    bed.runFor(2);
    bed.act(OperatorActed.Action.RESUME);
    bed.runFor(10);

    assertThat(bed.instantActions("r1")).isEmpty();
    assertThat(bed.messages("r1", Address.ORDER)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      <html> | it is not JSON
      [] | it has no valid nodeStates
      """)
  void anUnreadableStateIsIgnoredWithOneWarning(String message, String cause) {
    bed.send("r1", Address.STATE, message);
    bed.send("r1", Address.STATE, message);
    bed.complete();

    assertThat(bed.warnings)
        .containsExactly("r1 sent a message on 'state' that is ignored: " + cause);
  }
}
