package dev.regroup.schemas.streams;

import dev.regroup.avro.Directive;
import dev.regroup.avro.DirectiveKind;
import dev.regroup.mission.Mission;
import dev.regroup.reading.MissionReader;
import dev.regroup.schemas.Keys;
import dev.regroup.schemas.log.Entry;
import java.util.List;

/**
 * What never changes about a live mission.
 *
 * @param id the key of its records, which may differ from the id in its file
 */
public record Charter(String id, Entry.Submission submission, Mission mission) {
  /** Reads the submitted file. */
  public Charter(String id, Entry.Submission submission) {
    this(id, submission, MissionReader.read(id, submission.sourceBytes()).mission());
  }

  /** A word to failure detection about one of this mission's robots. */
  public Directive directive(DirectiveKind kind, String robot, double time, List<String> skills) {
    return new Directive(
        kind, id, robot, submission.fleet(), submission.submittedAt(), time, skills, null, null);
  }

  /** The key under which the directive's robot reports. */
  public static String keyOf(Directive directive) {
    boolean driven = !directive.getFleet().equals(Entry.Submission.REAL);
    return Keys.robot(driven ? directive.getMission() : null, directive.getRobot());
  }
}
