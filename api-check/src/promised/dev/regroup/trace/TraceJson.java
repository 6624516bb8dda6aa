package dev.regroup.trace;

import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import java.util.function.IntFunction;

public final class TraceJson {
  private TraceJson() {}

  public static String toString(Trace trace) {
    throw null;
  }

  public static void write(Trace trace, Writer out) throws IOException {
    throw null;
  }

  public static void write(Trace trace, IntFunction<Map<String, Double>> measured, Writer out)
      throws IOException {
    throw null;
  }
}
