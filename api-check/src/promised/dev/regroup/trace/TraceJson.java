package dev.regroup.trace;

import java.io.IOException;
import java.io.Writer;

public final class TraceJson {
  private TraceJson() {}

  public static String toString(Trace trace) {
    throw null;
  }

  public static void write(Trace trace, Writer out) throws IOException {
    throw null;
  }
}
