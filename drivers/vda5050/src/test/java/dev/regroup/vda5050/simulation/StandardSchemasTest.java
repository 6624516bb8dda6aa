package dev.regroup.vda5050.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.regroup.driver.Injection;
import dev.regroup.event.OperatorActed;
import dev.regroup.vda5050.protocol.Address;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The schemas of 2.0.0 reject valid states, so those of 2.1.0 stand in for them. */
class StandardSchemasTest {
  private static final Path SCHEMAS =
      Path.of(System.getProperty("regroup.vda5050.schemas", "../../../shared/data/vda5050"));

  @ParameterizedTest
  @CsvSource({"2.0.0, 2.1.0", "2.1.0, 2.1.0", "3.0.0, 3.0.0"})
  void everyMessageIsValid(String version, String schemas) throws IOException {
    assumeTrue(Files.isDirectory(SCHEMAS), "this test needs the standard's schemas in " + SCHEMAS);
    TestBed bed = new TestBed(TestBed.deliveries(version));
    bed.runFor(4);
    bed.act(OperatorActed.Action.PAUSE);
    bed.runFor(2);
    bed.act(OperatorActed.Action.RESUME);
    bed.complete();
    bed.inject(Injection.Kind.SILENCE, "r1", null, null);
    bed.step();

    for (String topic :
        List.of(
            Address.ORDER,
            Address.INSTANT_ACTIONS,
            Address.STATE,
            Address.VISUALIZATION,
            Address.CONNECTION)) {
      JsonSchema schema =
          JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
              .getSchema(Files.readString(SCHEMAS.resolve(schemas).resolve(topic + ".schema")));
      assertThat(bed.messages("r1", topic))
          .as(topic)
          .isNotEmpty()
          .allSatisfy(message -> assertThat(schema.validate(message)).isEmpty());
    }
    assertThat(bed.prefixOf("r1"))
        .isEqualTo(version.startsWith("2") ? "uagv/v2/Acme/001/" : "vda5050/v3/Acme/001/");
  }
}
