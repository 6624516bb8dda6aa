package dev.regroup.schemas.log;

import dev.regroup.avro.ProblemData;
import dev.regroup.event.CommandIssued;
import dev.regroup.event.MissionEvent;
import dev.regroup.geometry.Point;
import dev.regroup.mission.Mission;
import dev.regroup.mission.Robot;
import dev.regroup.reading.MissionFile;
import dev.regroup.reading.MissionReader;
import dev.regroup.schemas.Sha256;
import dev.regroup.text.PlainText;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fact in a mission's log: one of the core's events, or one that only a live mission has. */
public sealed interface Entry {
  /** Stands for every skill of a robot. */
  String ALL_SKILLS = "all";

  /** Seconds since the mission's start. The reallocator sets it on what operators send. */
  double time();

  void accept(EntryHandler handler);

  /** One of the core's events. */
  record Happened(MissionEvent event) implements Entry {
    @Override
    public double time() {
      return event.time();
    }

    @Override
    public void accept(EntryHandler handler) {
      event.accept(handler);
    }
  }

  /**
   * The first entry of every mission.
   *
   * @param source the mission file
   * @param fleet {@link #REAL}, {@link #SIMULATED}, or the name of another driver
   * @param speed how many times faster than real time a simulated fleet flies
   * @param submittedAt in ms since 1970; time 0 for all but a simulated fleet, which keeps its own
   *     clock from the first plan on
   * @param level the feature level that the file had when it was submitted
   */
  record Submission(
      ByteBuffer source, String fleet, double speed, long submittedAt, String by, int level)
      implements Entry {
    public static final String REAL = "real";
    public static final String SIMULATED = "simulated";

    /** Real robots with bodies share this site, unless their mission names another. */
    public static final String DEFAULT_SITE = "default";

    public static Submission of(MissionFile file, String fleet, double speed, String by) {
      return new Submission(
          ByteBuffer.wrap(file.source()),
          fleet,
          speed,
          System.currentTimeMillis(),
          by,
          file.level());
    }

    /** Reads the file as it was meant when it was submitted. Errors give it the name. */
    public MissionFile read(String name) {
      return MissionReader.readStored(name, sourceBytes(), level);
    }

    /** Whether the fleet keeps the mission's clock, and acts its faults out. */
    public static boolean isSimulated(String fleet) {
      return fleet.equals(SIMULATED) || fleet.endsWith("-sim");
    }

    public boolean simulated() {
      return isSimulated(fleet);
    }

    /** Whether a driver flies the robots, rather than each fetching its own commands. */
    public boolean driven() {
      return !fleet.equals(REAL);
    }

    /** The site that its mission is on with these robots, if any. */
    public @Nullable String siteOf(Mission mission, Collection<Robot> robots) {
      return mission.site() == null
              && !simulated()
              && robots.stream().anyMatch(robot -> robot.radius() > 0)
          ? DEFAULT_SITE
          : mission.site();
    }

    public byte[] sourceBytes() {
      return bytesOf(source);
    }

    /** The SHA-256 of the file, in hex. */
    public String digest() {
      return Sha256.hex(sourceBytes());
    }

    @Override
    public double time() {
      return 0;
    }

    @Override
    public void accept(EntryHandler handler) {
      handler.on(this);
    }
  }

  /**
   * Someone breaks, or mends, a robot on purpose.
   *
   * @param skills for LOSE, RESTORE and FLAP; may be {@link #ALL_SKILLS}
   * @param amount for FLAP the seconds between changes, for DRAIN the charge left, for SLOW the
   *     share of its speed
   * @param duration seconds until it ends by itself, or 0 for until all is restored
   * @param task for FAIL_WORK, the task that every robot fails
   * @param at for BLOCK, CARRY and MISREPORT, the place
   */
  record Injection(
      double time,
      Kind kind,
      String robot,
      List<String> skills,
      double amount,
      double duration,
      String by,
      @Nullable String task,
      @Nullable Point at)
      implements Entry {

    /** Only LOSE and RESTORE, without a duration, can be done to a robot that is not simulated. */
    public enum Kind {
      LOSE,
      RESTORE,
      SILENCE,
      FLAP,
      DRAIN,
      SLOW,
      DROP_COMMANDS,
      HANG,
      FAIL_WORK,
      BLOCK,
      CARRY,
      REBOOT,
      MISREPORT
    }

    public dev.regroup.driver.Injection forDriver() {
      return new dev.regroup.driver.Injection(
          time,
          dev.regroup.driver.Injection.Kind.valueOf(kind.name()),
          robot,
          skills,
          amount,
          duration,
          task,
          at);
    }

    @Override
    public void accept(EntryHandler handler) {
      handler.on(this);
    }
  }

  /** A command went out again, at the command's time, because its robot had not acknowledged it. */
  record Resent(CommandIssued command) implements Entry {
    @Override
    public double time() {
      return command.time();
    }

    @Override
    public void accept(EntryHandler handler) {
      handler.on(this);
    }
  }

  /**
   * No scripted fault is on its way, and each that fell is in the history with its revision.
   *
   * @param steps how many steps had finished; a later one may set off another fault
   */
  record Calm(double time, long steps) implements Entry {
    /** In place of the steps, once every scripted fault has fallen. */
    public static final long FOR_GOOD = Long.MAX_VALUE;

    @Override
    public void accept(EntryHandler handler) {
      handler.on(this);
    }
  }

  /**
   * The control plane turned a request about one robot away, or gave up the mission, which is then
   * aborted.
   *
   * @param robot that robot, or one that serves another mission; null if the mission is given up
   */
  record Refusal(double time, @Nullable String robot, String cause) implements Entry {
    @Override
    public void accept(EntryHandler handler) {
      handler.on(this);
    }
  }

  /**
   * The record that caused the entries after this one: an operator's request, or a change of
   * health.
   */
  record Input(double time, Origin origin) implements Entry {
    @Override
    public void accept(EntryHandler handler) {
      handler.on(this);
    }
  }

  /** A driver took over the fleet. All that the driver before it reported stands before this. */
  record FleetReady(double time, String token) implements Entry {
    @Override
    public void accept(EntryHandler handler) {
      handler.on(this);
    }
  }

  /**
   * What the entries before it add up to: in a journal a machine's state, in a history a {@link
   * RoundSnapshot}.
   */
  record Snapshot(double time, ByteBuffer state) implements Entry {
    public byte[] stateBytes() {
      return bytesOf(state);
    }

    @Override
    public void accept(EntryHandler handler) {
      handler.on(this);
    }
  }

  /**
   * Someone asks for a change.
   *
   * @param source one entry of the mission file's changes, without a time
   * @param request comes back in the answer
   * @param key a later request with the same changes nothing; empty for none
   * @param orders whether the source is one order with its id, or a list of such, instead
   */
  record ChangeRequest(ByteBuffer source, String request, String key, String by, boolean orders)
      implements Entry {
    public byte[] sourceBytes() {
      return bytesOf(source);
    }

    @Override
    public double time() {
      return 0;
    }

    @Override
    public void accept(EntryHandler handler) {
      handler.on(this);
    }
  }

  /**
   * What became of a {@link ChangeRequest}, or of a claim to a site. It was accepted if there are
   * no problems.
   */
  record Answer(String request, List<ProblemData> problems) implements Entry {
    /** In place of a request, for the mission's claim to its site. */
    public static final String SITE = "site";

    public static String siteIsTaken(String site, String holder) {
      return "a site has one mission at a time, and %s has %s"
              .formatted(PlainText.quoted(holder), PlainText.quoted(site))
          + (site.equals(Submission.DEFAULT_SITE)
              ? "; if these robots are on another floor, give their mission a 'site' of its own"
              : "");
    }

    @Override
    public double time() {
      return 0;
    }

    @Override
    public void accept(EntryHandler handler) {
      handler.on(this);
    }
  }

  /** The metres by which the gateway lets a robot miss its place, from here on. */
  record Tolerance(double time, double metres) implements Entry {
    /** What holds until a history says otherwise. */
    public static final double USUAL = 0.5;

    @Override
    public void accept(EntryHandler handler) {
      handler.on(this);
    }
  }

  /** An entry of a kind that a later release added. What follows it cannot be understood. */
  record Unknown() implements Entry {
    public static final String CAUSE = "an event of a later release, which this one does not know";

    @Override
    public double time() {
      return 0;
    }

    @Override
    public void accept(EntryHandler handler) {
      handler.on(this);
    }
  }

  private static byte[] bytesOf(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.duplicate().get(bytes);
    return bytes;
  }
}
