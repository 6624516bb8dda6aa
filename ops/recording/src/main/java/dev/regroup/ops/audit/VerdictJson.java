package dev.regroup.ops.audit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.ops.history.EventJson;
import java.util.Locale;

/** A verdict for programs. */
public final class VerdictJson {
  private VerdictJson() {}

  public static ObjectNode of(Verdict verdict) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("passed", verdict.passed());
    ArrayNode findings = json.putArray("findings");
    for (Verdict.Finding finding : verdict.findings()) {
      findings
          .addObject()
          .put("check", finding.check().name().toLowerCase(Locale.ROOT))
          .put("record", finding.record())
          .put("message", finding.message());
    }
    Verdict.Evidence evidence = verdict.evidence();
    if (evidence != null) {
      describe(evidence, json);
      ArrayNode checks = json.putArray("checks");
      for (VerdictText.Row row : VerdictText.rows(verdict, evidence)) {
        checks
            .addObject()
            .put("title", row.title())
            .put("result", row.mark())
            .put("detail", row.detail());
      }
    }
    return json;
  }

  private static void describe(Verdict.Evidence evidence, ObjectNode json) {
    json.put("mission", evidence.mission().id())
        .put("status", evidence.trace().status().word())
        .put("violation", evidence.trace().violation().total())
        .put("planner", evidence.planner())
        .put("signer", evidence.signer())
        .put("pinned", evidence.pinned())
        .put("records", evidence.records())
        .put("satisfied", evidence.satisfied());
    ArrayNode waived = json.putArray("waived");
    for (Verdict.Waived one : evidence.waived()) {
      ObjectNode item = waived.addObject().put("time", one.time()).put("task", one.task());
      item.put("penalty", one.penalty()).put("revision", one.revision());
      ArrayNode failures = item.putArray("failures");
      one.failures().forEach(failure -> failures.add(EventJson.of(failure)));
      one.reasons().forEach(item.putArray("reasons")::add);
    }
    ArrayNode broken = json.putArray("brokenRules");
    evidence
        .brokenRules()
        .forEach(
            one ->
                broken
                    .addObject()
                    .put("time", one.time())
                    .put("rule", one.rule())
                    .put("robot", one.robot()));
  }
}
