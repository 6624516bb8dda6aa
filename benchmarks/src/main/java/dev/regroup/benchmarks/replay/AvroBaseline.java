package dev.regroup.benchmarks.replay;

import java.io.File;
import java.io.IOException;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.generic.GenericDatumReader;

/** Only decodes a recording, with Avro's own reader: no hashes, no signature and no trace. */
public final class AvroBaseline {
  private AvroBaseline() {}

  public static void main(String[] arguments) throws IOException {
    long records = 0;
    try (DataFileReader<Object> reader =
        new DataFileReader<>(new File(arguments[0]), new GenericDatumReader<>())) {
      for (Object reused = null; reader.hasNext(); records++) {
        reused = reader.next(reused);
      }
    }
    System.out.println(records);
  }
}
