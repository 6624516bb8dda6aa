package dev.regroup.gateway;

import dev.regroup.avro.Bookmark;
import dev.regroup.event.Halted;
import dev.regroup.event.OperatorActed;
import dev.regroup.event.OperatorActed.Action;
import dev.regroup.schemas.log.AppliedOffset;
import dev.regroup.schemas.log.Origin;

/**
 * Pauses, resumes and aborts. Each reaches the gateway twice: straight from the operator, and later
 * in the mission's ordered log. A pause or an abort counts at once. A resume keeps its place behind
 * whatever was asked before it.
 */
final class Steering {
  private final Bookmark bookmark;
  private final CommandDispatch dispatch;

  Steering(Bookmark bookmark, CommandDispatch dispatch) {
    this.bookmark = bookmark;
    this.dispatch = dispatch;
  }

  static boolean concerns(OperatorActed act) {
    return !act.concernsPlanners();
  }

  void takeDirect(OperatorActed act, Origin request) {
    if (isPast(request)) {
      return;
    }
    if (act.action() == Action.RESUME) {
      bookmark.setResumingBy(act.by());
      bookmark.setResuming(request.place());
      return;
    }
    overtakeResume();
    obey(
        new OperatorActed(dispatch.now(), act.action(), null, act.by()),
        request.offset(),
        request.appendedAt());
  }

  /** Regroup pauses the mission by itself. Whoever asked for a resume before did not know why. */
  void halt(Halted halt) {
    overtakeResume();
    dispatch.log(halt);
  }

  /** A resume that is still with the planners enters the history, but no robot moves for it. */
  private void overtakeResume() {
    String by = bookmark.getResumingBy();
    if (by != null) {
      AppliedOffset request = AppliedOffset.of(bookmark.getResuming());
      obey(
          new OperatorActed(dispatch.now(), Action.RESUME, null, by),
          request.offset(),
          request.appendedAt());
    }
  }

  void takeOrdered(OperatorActed act, Origin request) {
    if (!isPast(request)) {
      obey(act, request.offset(), request.appendedAt());
    }
  }

  private boolean isPast(Origin request) {
    return new AppliedOffset(bookmark.getSteeredOffset(), bookmark.getSteeredAt()).covers(request);
  }

  private void obey(OperatorActed act, long offset, long appendedAt) {
    bookmark.setSteeredOffset(offset);
    bookmark.setSteeredAt(appendedAt);
    bookmark.setResumingBy(null);
    if (act.action() == Action.ABORT) {
      dispatch.abort(act);
    } else {
      dispatch.log(act);
    }
  }
}
