package dev.regroup.trace;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.regroup.event.HandOver;
import dev.regroup.event.HealthChanged;
import dev.regroup.event.Reassignment;
import dev.regroup.event.StepFinished;
import dev.regroup.state.OrderState;
import dev.regroup.text.PlainText;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Writes a trace as one line of JSON, the same on every machine. */
public final class TraceJson {
  /** Far finer than the promised millimetre and millisecond, so that rounding never adds up. */
  private static final int DECIMALS = 6;

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .build();

  private final JsonGenerator json;

  private TraceJson(JsonGenerator json) {
    this.json = json;
  }

  public static String toString(Trace trace) {
    StringWriter text = new StringWriter();
    try {
      write(trace, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Flushes the writer, and leaves it open. */
  public static void write(Trace trace, Writer out) throws IOException {
    write(trace, revision -> Map.of(), out);
  }

  /** Adds measurements, such as timings, to each revision by its number. */
  public static void write(Trace trace, IntFunction<Map<String, Double>> measured, Writer out)
      throws IOException {
    try (JsonGenerator json = JSON.createGenerator(out)) {
      new TraceJson(json).trace(trace, measured);
      json.writeRaw('\n');
    }
  }

  private void trace(Trace trace, IntFunction<Map<String, Double>> measured) throws IOException {
    json.writeStartObject();
    json.writeStringField("mission", trace.mission());
    json.writeStringField("status", trace.status().word());
    Trace.Opening opening = trace.opening();
    if (opening != null) {
      json.writeNumberField("part", opening.part());
      exact("from", opening.time());
    }
    json.writeObjectFieldStart("violation");
    exact("total", trace.violation().total());
    exact("prefix", trace.violation().prefix());
    exact("cycle", trace.violation().cycle());
    json.writeEndObject();
    json.writeArrayFieldStart("steps");
    for (StepFinished step : trace.steps()) {
      step(step);
    }
    json.writeEndArray();
    if (!trace.orders().isEmpty()) {
      json.writeObjectFieldStart("orders");
      for (OrderState order : trace.orders()) {
        json.writeFieldName(order.name());
        json.writeStartObject();
        order(order);
        json.writeEndObject();
      }
      json.writeEndObject();
    }
    if (!trace.charges().isEmpty()) {
      charges(trace.charges());
    }
    cycle(trace.cycle());
    json.writeObjectFieldStart("paths");
    for (Map.Entry<String, List<Trace.Waypoint>> path : trace.paths().entrySet()) {
      path(path.getKey(), path.getValue());
    }
    json.writeEndObject();
    json.writeArrayFieldStart("faults");
    for (HealthChanged fault : trace.faults()) {
      fault(fault);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("revisions");
    for (Trace.Revision revision : trace.revisions()) {
      revision(revision, measured.apply(revision.decision().revision()));
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void step(StepFinished step) throws IOException {
    json.writeStartObject();
    rounded("time", step.time());
    json.writeObjectFieldStart("done");
    for (Map.Entry<String, String> done : new TreeMap<>(step.done()).entrySet()) {
      json.writeStringField(done.getKey(), done.getValue());
    }
    json.writeEndObject();
    names("waived", step.waived());
    if (!step.cancelled().isEmpty()) {
      names("cancelled", step.cancelled());
    }
    json.writeEndObject();
  }

  /** One order as in the trace, with its id in front. */
  @API(status = API.Status.INTERNAL)
  public static String toString(OrderState order) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      json.writeStartObject();
      json.writeStringField("id", order.name());
      new TraceJson(json).order(order);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private void order(OrderState order) throws IOException {
    json.writeStringField("state", order.phase().word());
    rounded("added", order.added());
    json.writeStringField("robot", order.robot());
    json.writeArrayFieldStart("stops");
    for (OrderState.Made stop : order.made()) {
      json.writeStartObject();
      json.writeStringField("region", stop.region());
      rounded("time", stop.time());
      json.writeEndObject();
    }
    json.writeEndArray();
    OrderState.End end = order.end();
    Double eta = order.eta();
    if (end != null && !end.reason().isEmpty()) {
      json.writeStringField("reason", end.reason());
    } else if (eta != null) {
      rounded("eta", eta);
    } else if (end == null) {
      json.writeStringField("waitingFor", order.waitingFor());
      json.writeBooleanField("needsPerson", order.outlook().needsPerson());
    }
  }

  private void charges(List<Trace.Charge> charges) throws IOException {
    json.writeArrayFieldStart("charges");
    for (Trace.Charge charge : charges) {
      json.writeStartObject();
      json.writeStringField("robot", charge.robot());
      json.writeStringField("region", charge.region());
      rounded("from", charge.from());
      rounded("to", charge.to());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void cycle(Trace.@Nullable Cycle cycle) throws IOException {
    if (cycle == null) {
      json.writeNullField("cycle");
      return;
    }
    json.writeObjectFieldStart("cycle");
    rounded("from", cycle.from());
    rounded("to", cycle.to());
    json.writeEndObject();
  }

  private void path(String robot, List<Trace.Waypoint> path) throws IOException {
    json.writeArrayFieldStart(robot);
    for (Trace.Waypoint waypoint : path) {
      json.writeStartArray();
      json.writeNumber(PlainText.number(waypoint.time(), DECIMALS));
      json.writeNumber(PlainText.number(waypoint.at().x(), DECIMALS));
      json.writeNumber(PlainText.number(waypoint.at().y(), DECIMALS));
      json.writeEndArray();
    }
    json.writeEndArray();
  }

  private void fault(HealthChanged fault) throws IOException {
    json.writeStartObject();
    rounded("time", fault.time());
    json.writeStringField("robot", fault.robot());
    if (!fault.lost().isEmpty()) {
      names("lose", fault.lost());
    }
    if (!fault.restored().isEmpty()) {
      names("restore", fault.restored());
    }
    json.writeStringField("cause", fault.cause().name().toLowerCase(Locale.ROOT));
    json.writeBooleanField("injected", fault.injected());
    if (!fault.reason().isEmpty()) {
      json.writeStringField("reason", fault.reason());
    }
    json.writeEndObject();
  }

  private void revision(Trace.Revision revision, Map<String, Double> measured) throws IOException {
    Reassignment decision = revision.decision();
    String refusal = revision.plan().refusedBecause();
    String blockedBecause = decision.blockedBecause() == null ? refusal : decision.blockedBecause();
    Double violation = refusal == null ? decision.violation() : null;
    json.writeStartObject();
    rounded("time", decision.time());
    if (violation == null) {
      json.writeNullField("violation");
      json.writeStringField("blockedBecause", blockedBecause);
    } else {
      exact("violation", violation);
    }
    json.writeBooleanField(
        "optimal", decision.optimal() && (violation != null || decision.violation() == null));
    json.writeStringField("mode", revision.plan().mode().name().toLowerCase(Locale.ROOT));
    json.writeArrayFieldStart("reassigned");
    for (HandOver handOver : decision.handOvers()) {
      json.writeStartObject();
      json.writeStringField("task", handOver.task());
      json.writeStringField("from", handOver.from());
      json.writeStringField("to", handOver.to());
      json.writeEndObject();
    }
    json.writeEndArray();
    for (Map.Entry<String, Double> measurement : new TreeMap<>(measured).entrySet()) {
      rounded(measurement.getKey(), measurement.getValue());
    }
    json.writeEndObject();
  }

  private void names(String key, List<String> names) throws IOException {
    json.writeArrayFieldStart(key);
    for (String name : names) {
      json.writeString(name);
    }
    json.writeEndArray();
  }

  private void exact(String key, double value) throws IOException {
    json.writeFieldName(key);
    json.writeNumber(PlainText.number(value));
  }

  private void rounded(String key, double value) throws IOException {
    json.writeFieldName(key);
    json.writeNumber(PlainText.number(value, DECIMALS));
  }
}
