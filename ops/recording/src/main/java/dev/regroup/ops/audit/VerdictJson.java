package dev.regroup.ops.audit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.ops.history.EventJson;

/** A verdict for programs. The items of its lists have the names of their records' components. */
public final class VerdictJson {
  private VerdictJson() {}

  public static ObjectNode of(Verdict verdict) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("passed", verdict.passed());
    json.set("findings", EventJson.tree(verdict.findings()));
    Verdict.Evidence evidence = verdict.evidence();
    if (evidence != null) {
      describe(evidence, json);
      json.set("unchecked", EventJson.tree(evidence.unchecked()));
      ArrayNode late = json.putArray("lateStops");
      for (Verdict.LateStop stop : evidence.lateStops()) {
        late.add(EventJson.<ObjectNode>tree(stop).put("message", VerdictText.of(stop)));
      }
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
    json.putPOJO("opening", evidence.opening()).putPOJO("closing", evidence.closing());
    json.set("waived", EventJson.tree(evidence.waived()));
    json.set("brokenRules", EventJson.tree(evidence.brokenRules()));
  }
}
