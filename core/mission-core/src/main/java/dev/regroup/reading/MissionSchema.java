package dev.regroup.reading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.apiguardian.api.API;

/** The JSON Schema of a mission file, for editors. The reader checks more than it can say. */
@API(status = API.Status.INTERNAL)
public final class MissionSchema {
  public static final String FILE_NAME = "mission.schema.json";

  private static final String PROPERTIES = "\"properties\": {";

  private MissionSchema() {}

  /** With the sections of the drivers on the class path. */
  public static String json() {
    try (InputStream in = requireNonNull(MissionSchema.class.getResourceAsStream(FILE_NAME))) {
      StringBuilder schema = new StringBuilder(new String(in.readAllBytes(), UTF_8));
      int top = schema.indexOf(PROPERTIES) + PROPERTIES.length();
      for (SectionReader<?> reader : MissionReader.sectionReaders()) {
        schema.insert(top, "\n    \"" + reader.key() + "\": " + reader.schema().strip() + ",");
      }
      return schema.toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
