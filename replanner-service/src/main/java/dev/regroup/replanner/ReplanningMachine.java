package dev.regroup.replanner;

import dev.regroup.event.MissionEnded;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Progress;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotsMoved;
import dev.regroup.scheduling.Replanner;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.streams.Charter;
import dev.regroup.schemas.streams.MissionMachine;
import dev.regroup.schemas.streams.Origin;
import dev.regroup.schemas.streams.Reaction;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Passes one mission's log on in its order, with a plan after each reassignment. */
final class ReplanningMachine implements MissionMachine {
  private static final Logger LOG = LoggerFactory.getLogger(ReplanningMachine.class);

  private final String id;
  private final Replanner replanner;

  ReplanningMachine(Charter charter) {
    id = charter.id();
    replanner = new Replanner(charter.mission());
  }

  @Override
  public void recall(Topic from, Entry entry) {
    if (entry instanceof Entry.Happened happened) {
      replanner.apply(happened.event());
    }
  }

  @Override
  public void react(Origin origin, Message input, Reaction reaction) {
    List<Entry> onward = new ArrayList<>();
    for (Entry entry : input.entries()) {
      if (reaction.bookmark().getEnded()) {
        break;
      }
      try {
        take(entry, onward, reaction);
      } catch (RuntimeException e) {
        // Revisions build on each other, so none can follow a missing one.
        LOG.error("Cannot plan for the mission {}", id, e);
        onward.add(new Entry.Refusal(entry.time(), null, "the replanner failed: " + e));
        reaction.bookmark().setEnded(true);
      }
    }
    if (!onward.isEmpty()) {
      reaction.send(Topic.PLANS, new Message(id, input.causedAt(), onward));
      reaction.hurry();
    }
  }

  private void take(Entry entry, List<Entry> onward, Reaction reaction) {
    if (!(entry instanceof Entry.Happened happened)) {
      onward.add(entry);
      reaction
          .bookmark()
          .setEnded(entry instanceof Entry.Refusal refusal && refusal.robot() == null);
      return;
    }
    MissionEvent event = happened.event();
    record(event, reaction);
    if (event instanceof Reassignment) {
      PlanRevision plan = replanner.revise();
      record(plan, reaction);
      onward.addAll(List.of(entry, new Entry.Happened(plan)));
    } else if (event instanceof MissionEnded) {
      reaction.bookmark().setEnded(true);
    } else if (!(event instanceof Progress || event instanceof RobotsMoved)) {
      // The gateway has progress and positions at first hand.
      onward.add(entry);
    }
  }

  private void record(MissionEvent event, Reaction reaction) {
    replanner.apply(event);
    reaction.journal(new Entry.Happened(event));
  }
}
