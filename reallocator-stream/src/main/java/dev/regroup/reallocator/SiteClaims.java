package dev.regroup.reallocator;

import dev.regroup.avro.DirectiveKind;
import dev.regroup.event.SpareAdded;
import dev.regroup.mission.Robot;
import dev.regroup.state.Fleet;
import dev.regroup.state.RobotState;
import dev.regroup.streams.LatestFixes;
import dev.regroup.streams.Reaction;
import dev.regroup.streams.SubmittedMission;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Claims and frees one mission's site, which the {@link SiteRegister} gives to one at a time. */
final class SiteClaims {
  private final SubmittedMission submitted;
  private final Supplier<Fleet> fleet;
  private final Collection<SpareAdded> candidates;
  private final Reaction reaction;

  /** {@code candidates} is a view of the spares that have yet to join the fleet. */
  SiteClaims(
      SubmittedMission submitted,
      Supplier<Fleet> fleet,
      Collection<SpareAdded> candidates,
      Reaction reaction) {
    this.submitted = submitted;
    this.fleet = fleet;
    this.candidates = candidates;
    this.reaction = reaction;
  }

  /** The site that the mission has, or has claimed. */
  @Nullable String name() {
    return submitted.siteOf(Stream.concat(members(), spares()).toList());
  }

  /** Returns whether there is a site to claim, and so an answer to wait for. */
  boolean claim(double now) {
    return send(DirectiveKind.CLAIM_SITE, name(), now);
  }

  /** The same, where this candidate brings the first body to a fleet that had no site. */
  boolean claimFor(Robot spare, double now) {
    return spare.radius() > 0 && submitted.siteOf(members().toList()) == null && claim(now);
  }

  /** The robots that are not enrolled until the claim is answered. */
  List<Robot> waiting(LatestFixes enrolled) {
    Collection<Robot> declared = submitted.mission().robots().values();
    Stream<Robot> needSite =
        submitted.siteOf(declared) == null
            ? spares().filter(spare -> spare.radius() > 0)
            : Stream.concat(declared.stream(), spares());
    return needSite.filter(robot -> !enrolled.knows(robot.name())).toList();
  }

  void free(double now) {
    send(DirectiveKind.FREE_SITE, name(), now);
  }

  /** Frees a site that only a candidate needed, once that has been turned away. */
  void freeIfUnused(@Nullable String held, double now) {
    if (name() == null) {
      send(DirectiveKind.FREE_SITE, held, now);
    }
  }

  private boolean send(DirectiveKind kind, @Nullable String site, double now) {
    if (site != null) {
      reaction.send(submitted.directiveOn(site, kind, now));
    }
    return site != null;
  }

  private Stream<Robot> members() {
    return fleet.get().robots().stream().map(RobotState::robot);
  }

  private Stream<Robot> spares() {
    return candidates.stream().map(SpareAdded::robot);
  }
}
