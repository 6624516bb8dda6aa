package dev.regroup.streams;

import dev.regroup.avro.Directive;
import dev.regroup.avro.DirectiveKind;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.schemas.Keys;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Origin;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What never changes about a live mission. Not thread-safe. */
public final class SubmittedMission {
  private final String id;
  private final Entry.Submission submission;
  private @Nullable Mission mission;
  private @Nullable String digest;

  /** The id is the key of its records, which may differ from the id in its file. */
  public SubmittedMission(String id, Entry.Submission submission) {
    this.id = id;
    this.submission = submission;
  }

  public String id() {
    return id;
  }

  public Entry.Submission submission() {
    return submission;
  }

  /** Reads the submitted file on first use. */
  public Mission mission() {
    if (mission == null) {
      mission = submission.read(id).mission();
    }
    return mission;
  }

  /**
   * The mission's time at which Kafka took a request; 0 where a simulated fleet keeps the clock.
   */
  public double timeOf(Origin request) {
    return submission.simulated() ? 0 : (request.appendedAt() - submission.submittedAt()) / 1000.0;
  }

  /**
   * The mission's seconds from now until an instant. A simulated fleet's clock is taken to keep its
   * speed.
   */
  public double secondsUntil(Instant instant, Origin request, double now) {
    double millis = instant.getEpochSecond() * 1000.0 + instant.getNano() / 1e6;
    return submission.simulated()
        ? (millis - request.appendedAt()) / 1000 * submission.speed()
        : (millis - submission.submittedAt()) / 1000 - now;
  }

  /** The SHA-256 of the file, in hex. */
  public String digest() {
    if (digest == null) {
      digest = submission.digest();
    }
    return digest;
  }

  /** A word to failure detection about one of this mission's robots. */
  public Directive directive(DirectiveKind kind, String robot, double time, List<String> skills) {
    return new Directive(
        kind,
        id,
        robot,
        submission.fleet(),
        submission.submittedAt(),
        time,
        skills,
        null,
        null,
        false,
        null);
  }

  /** The same about a site, which failure detection gives to one mission at a time. */
  public Directive directiveOn(String site, DirectiveKind kind, double time) {
    Directive directive = directive(kind, "", time, List.of());
    directive.setSite(site);
    return directive;
  }

  /** The site that it is on with these robots, if any. */
  public @Nullable String siteOf(Collection<Robot> robots) {
    return submission.siteOf(mission(), robots);
  }

  /** The key under which the directive's robot reports, or that of its site. */
  public static String keyOf(Directive directive) {
    if (directive.getSite() != null) {
      return Keys.site(directive.getSite());
    }
    boolean driven = !directive.getFleet().equals(Entry.Submission.REAL);
    return Keys.robot(driven ? directive.getMission() : null, directive.getRobot());
  }
}
