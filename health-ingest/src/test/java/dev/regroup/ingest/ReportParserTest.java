package dev.regroup.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.regroup.avro.Acknowledgement;
import dev.regroup.avro.HealthReport;
import dev.regroup.avro.OutcomeData;
import dev.regroup.avro.PointData;
import dev.regroup.avro.Telemetry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportParserTest {
  static Batch parse(String json) {
    try {
      return ReportParser.parse(new ObjectMapper().readTree(json.replace('\'', '"')));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void readsEveryKey() {
    Batch batch =
        parse(
            """
            {'robot': 'r1', 'at': [1, 2.5], 'corner': true, 'failing': ['lift'], 'battery': 0.5,
             'source': 'boot-7', 'sequence': 9, 'lose': 'all',
             'ack': {'mission': 'm', 'command': 4, 'outcome': 'failed', 'detail': 'jammed'}}""");

    PointData at = new PointData(1.0, 2.5);
    Acknowledgement ack = new Acknowledgement(4L, OutcomeData.FAILED, "jammed");
    assertThat(batch.telemetry())
        .containsExactly(
            new Telemetry(
                "r1", null, 0.0, 0L, "boot-7", 9L, at, true, List.of("lift"), 0.5, ack, "m", null));
    assertThat(batch.health())
        .containsExactly(
            new HealthReport(
                "r1", null, 0.0, 0L, "boot-7", 9L, List.of("all"), List.of(), at, false, ""));
  }

  @Test
  void noWordOnHealthDiffersFromGoodHealth() {
    Batch batch = parse("[{'robot': 'a'}, {'robot': 'b', 'failing': []}]");

    assertThat(batch.telemetry())
        .extracting(Telemetry::getFailing)
        .containsExactly(null, List.of());
    assertThat(batch.health()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          7                                            | report 1: a report must be a JSON object
          [{'robot': 'a'}, {}]                         | report 2: 'robot' must name
          {'robot': 'driven:m/r1'}                     | must name a real robot
          {'robot': 7}                                 | 'robot' must be text
          {'robot': 'a', 'loose': 'all'}               | loose
          {'robot': 'a', 'pulse': {}}                  | unknown key
          {'robot': 'a', 'at': [1]}                    | 'at' must be [x, y]
          {'robot': 'a', 'at': [1, 1e999]}             | 'at' must be [x, y]
          {'robot': 'a', 'battery': 80}                | from 0 to 1
          {'robot': 'a', 'sequence': 1.5}              | whole number
          {'robot': 'a', 'lose': [1]}                  | 'lose' must be text
          {'robot': 'a', 'lose': 'x', 'restore': 'x'}  | both
          {'robot': 'a', 'ack': {'outcome': 'ok'}}     | accepted, done or failed
          {'robot': 'a', 'ack': {'outcome': 'done'}}   | 'mission'
          {'robot': 'a', 'ack': {'outcome': 'done', 'mission': 'm', 'command': 1}} | needs 'at'
          """)
  void refusesWithThePlaceAndTheCause(String json, String message) {
    assertThatThrownBy(() -> parse(json))
        .isInstanceOf(BadReportException.class)
        .hasMessageContaining(message);
  }
}
