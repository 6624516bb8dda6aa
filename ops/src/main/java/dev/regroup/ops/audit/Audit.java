package dev.regroup.ops.audit;

import dev.regroup.event.MissionEvent;
import dev.regroup.event.StepFinished;
import dev.regroup.mission.Mission;
import dev.regroup.ops.history.Feed;
import dev.regroup.ops.recording.RecordingException;
import dev.regroup.ops.recording.RecordingReader;
import dev.regroup.ops.recording.RecordingWriter;
import dev.regroup.schemas.log.Entry;
import dev.regroup.text.PlainText;
import dev.regroup.trace.TraceBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Audits a recording in one pass. */
public final class Audit {
  static final int LONGEST_TIMELINE = 5000;

  private final RecordingReader reader;
  private final Mission mission;
  private final Objections objections = new Objections();
  private final TraceBuilder run;
  private final Decisions decisions;
  private final Commands commands;
  private final RuleWatch rules = new RuleWatch(objections);
  private final InputCheck inputs = new InputCheck(objections);
  private final Waivers waivers;
  private final Feed feed;
  private final List<Verdict.Told> timeline = new ArrayList<>();
  private final IdentityHashMap<StepFinished, Long> stepRecords = new IdentityHashMap<>();
  private boolean coherent = true;

  private Audit(RecordingReader reader) {
    this.reader = reader;
    mission = reader.mission();
    run = new TraceBuilder(mission);
    decisions =
        new Decisions(
            mission, reader.planner().equals(RecordingWriter.PLANNER_VERSION), objections);
    commands = new Commands(mission, decisions, objections);
    waivers = new Waivers(mission);
    feed = new Feed(mission);
  }

  /** Audits a file, whoever signed it. */
  public static Verdict of(Path file) throws IOException, RecordingException {
    return of(Files.newInputStream(file));
  }

  /** Audits a stream, whoever signed it, and closes it. */
  public static Verdict of(InputStream in) throws IOException, RecordingException {
    return of(in, null);
  }

  /**
   * Audits a stream, and closes it.
   *
   * @param signer the fingerprint of the key that must have signed it, or null for any
   * @throws RecordingException only if it is no recording; damage is a finding
   */
  public static Verdict of(InputStream in, @Nullable String signer)
      throws IOException, RecordingException {
    try (RecordingReader reader = RecordingReader.open(in)) {
      return new Audit(reader).verdict(signer);
    } catch (RecordingException e) {
      if (e.kind() == RecordingException.Kind.FOREIGN) {
        throw e;
      }
      return new Verdict(
          List.of(
              new Verdict.Finding(Check.INTEGRITY, e.record(), PlainText.printable(e.reason()))),
          null);
    }
  }

  private Verdict verdict(@Nullable String pinned) throws IOException {
    String signer = reader.signer().fingerprint();
    if (pinned != null && !pinned.equals(signer)) {
      objections.raise(
          Check.INTEGRITY, "it is signed with the key " + signer + ", not with " + pinned);
    }
    try {
      for (Entry entry = reader.submission(); entry != null; entry = reader.next()) {
        take(entry);
      }
    } catch (RecordingException e) {
      objections.at(e.record());
      objections.raise(Check.INTEGRITY, e.reason());
    }
    Boolean satisfied = null;
    List<Verdict.BrokenRule> broken = List.of();
    if (coherent) {
      Conduct conduct = new Conduct(mission, decisions.fleet(), run);
      stepRecords.forEach(this::checkPresence);
      broken = rules.finish(conduct.lapses());
      satisfied = conduct.satisfiesFormula();
    }
    if (Boolean.FALSE.equals(satisfied)) {
      objections.at(reader.record());
      objections.raise(
          Check.FORMULA,
          "what the robots did does not satisfy the formula, even with waived tasks counted as done");
    }
    return new Verdict(
        objections.all(),
        new Verdict.Evidence(
            mission,
            run.build(),
            reader.planner(),
            signer,
            pinned != null,
            reader.record() + 1,
            commands.count(),
            satisfied,
            waivers.all(),
            broken,
            List.copyOf(timeline)));
  }

  private void take(Entry entry) {
    objections.at(reader.record());
    for (String sentence : feed.tell(entry)) {
      if (timeline.size() < LONGEST_TIMELINE) {
        timeline.add(new Verdict.Told(reader.record(), entry.time(), sentence));
      }
    }
    boolean repeated = inputs.repeats(entry);
    if (entry instanceof Entry.Happened happened) {
      run.apply(happened.event());
      waivers.take(happened.event());
      if (coherent && !repeated) {
        judge(happened.event());
      }
    }
  }

  private void judge(MissionEvent event) {
    try {
      decisions.take(event, run);
      commands.take(event);
      rules.take(event, commands.rulesInForce(), reader.record());
      if (event instanceof StepFinished step) {
        coherent = step.done().values().stream().allMatch(decisions.fleet()::knows);
        stepRecords.put(step, reader.record());
      }
    } catch (RuntimeException e) {
      // The state machines trust their logs, and whoever signs a file can put anything in it.
      coherent = false;
      objections.raise(
          Check.DECISIONS,
          "it does not fit the mission and the records before it, so none after it was judged ("
              + e.getMessage()
              + ")");
    }
  }

  private void checkPresence(StepFinished step, long record) {
    objections.at(record);
    step.done()
        .forEach(
            (task, robot) -> {
              String region = mission.task(task).region();
              if (mission.workspace().region(region).depth(run.positionAt(robot, step.time()))
                  < -Conduct.TOLERANCE) {
                objections.raise(
                    Check.COMMANDS, robot + " was not in " + region + " when it finished " + task);
              }
            });
  }
}
