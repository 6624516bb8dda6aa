package dev.regroup.gateway;

import dev.regroup.avro.Bookmark;
import dev.regroup.event.MissionEvent;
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

  static boolean concerns(MissionEvent event) {
    return event instanceof OperatorActed act
        && switch (act.action()) {
          case PAUSE, RESUME, ABORT -> true;
          case FINISH, TAKE_OUT, PUT_BACK -> false;
        };
  }

  void takeDirect(OperatorActed act, Origin request) {
    if (isPast(request)) {
      return;
    }
    if (act.action() == Action.RESUME) {
      bookmark.setResumingBy(act.by());
      return;
    }
    // The resume that this overtakes enters the history, but no robot moves for it.
    if (bookmark.getResumingBy() != null) {
      dispatch.log(
          new OperatorActed(dispatch.now(), Action.RESUME, null, bookmark.getResumingBy()));
    }
    obey(
        new OperatorActed(dispatch.now(), act.action(), null, act.by()),
        request.offset(),
        request.appendedAt());
  }

  void takeOrdered(OperatorActed act, Origin request) {
    if (!isPast(request)) {
      obey(act, request.offset(), request.appendedAt());
    }
  }

  /** Release 0.1.0 does not name the request, so all up to the given time count as seen. */
  void takeUnnamed(OperatorActed act, long now) {
    obey(act, Long.MAX_VALUE, now);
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
