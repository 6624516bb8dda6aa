package dev.regroup.replanner;

import dev.regroup.event.EventObserver;
import dev.regroup.event.MissionEvent;
import dev.regroup.event.PartBegan;
import dev.regroup.event.PlanRevision;
import dev.regroup.event.Progress;
import dev.regroup.event.Reassignment;
import dev.regroup.event.RobotsMoved;
import dev.regroup.scheduling.Replanner;
import dev.regroup.schemas.Topic;
import dev.regroup.schemas.log.Entry;
import dev.regroup.schemas.log.Message;
import dev.regroup.schemas.log.Origin;
import dev.regroup.streams.MissionMachine;
import dev.regroup.streams.Reaction;
import dev.regroup.streams.SubmittedMission;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Passes one mission's log on in its order, with a plan after each reassignment. */
final class ReplanningMachine implements MissionMachine {
  private static final Logger LOG = LoggerFactory.getLogger(ReplanningMachine.class);

  private final SubmittedMission submitted;
  private Replanner replanner;

  ReplanningMachine(SubmittedMission submitted) {
    this.submitted = submitted;
    replanner = new Replanner(submitted.mission());
  }

  @Override
  public byte[] snapshot() {
    return replanner.snapshot();
  }

  @Override
  public void restore(byte[] snapshot) {
    replanner = Replanner.restore(submitted.mission(), snapshot);
  }

  @Override
  public void recall(Topic from, Entry entry) {
    replanner.apply(((Entry.Happened) entry).event());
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
        LOG.error("Cannot plan for the mission {}", submitted.id(), e);
        take(new Entry.Refusal(entry.time(), null, "the replanner failed: " + e), onward, reaction);
      }
    }
    if (!onward.isEmpty()) {
      reaction.send(Topic.PLANS, new Message(submitted.id(), input.causedAt(), onward));
      reaction.hurry();
    }
  }

  /** The replanner itself deals with each kind of event. What is no event only passes through. */
  private void take(Entry entry, List<Entry> onward, Reaction reaction) {
    if (entry instanceof Entry.Unknown) {
      take(
          new Entry.Refusal(0, null, "the replanner met " + Entry.Unknown.CAUSE), onward, reaction);
    } else if (entry instanceof Entry.Happened happened
        && happened.event() instanceof PartBegan began) {
      onward.add(new Entry.Happened(began.with(PartBegan.Of.REPLANNER, replanner.snapshot())));
    } else if (entry instanceof Entry.Happened happened) {
      record(happened.event(), reaction);
      reaction.bookmark().setEnded(replanner.state().ended());
      happened
          .event()
          .accept(
              new EventObserver() {
                @Override
                public void on(Reassignment decision) {
                  PlanRevision plan = replanner.revise();
                  record(plan, reaction);
                  onward.addAll(List.of(entry, new Entry.Happened(plan)));
                }

                /** The gateway has positions at first hand, and progress too. */
                @Override
                public void on(RobotsMoved moved) {}

                @Override
                public void otherwise(MissionEvent event) {
                  if (!(event instanceof Progress)) {
                    onward.add(entry);
                  }
                }
              });
    } else {
      onward.add(entry);
      reaction
          .bookmark()
          .setEnded(entry instanceof Entry.Refusal refusal && refusal.robot() == null);
    }
  }

  private void record(MissionEvent event, Reaction reaction) {
    replanner.apply(event);
    reaction.journal(new Entry.Happened(event));
  }
}
