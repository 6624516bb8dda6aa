package dev.regroup.narration;

import dev.regroup.event.MissionEvent;
import dev.regroup.mission.Mission;
import dev.regroup.state.MissionState;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;

/** Tells a mission's history, event by event. */
public final class Narrator {
  private final MissionState state;
  private final Sentences sentences;

  public Narrator(Mission mission) {
    this(new MissionState(mission));
  }

  /** Goes on from a state, such as one from a snapshot, and applies each event to it. */
  @API(status = API.Status.INTERNAL)
  public Narrator(MissionState state) {
    this.state = state;
    sentences = new Sentences(state);
  }

  /** A sentence with its time in front, aligned for a terminal. */
  public static String line(double time, String sentence) {
    long tenths = Math.round(Math.max(0, time) * 10);
    String clock = tenths / 10 + "." + tenths % 10;
    return " ".repeat(Math.max(0, 6 - clock.length())) + clock + " s  " + sentence;
  }

  /** The sentences for the next event, safe to print. Routine events have none. */
  public List<String> tell(MissionEvent event) {
    state.apply(event);
    List<String> told = new ArrayList<>(event.accept(sentences));
    told.replaceAll(PlainText::printable);
    return told;
  }
}
