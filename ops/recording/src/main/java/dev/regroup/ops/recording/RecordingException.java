package dev.regroup.ops.recording;

/** A recording cannot be read from some record on. The message names that record and the cause. */
public final class RecordingException extends Exception {
  private static final long serialVersionUID = 1;

  /** What is wrong. */
  public enum Kind {
    /** It is some other file, or of a later format. */
    FOREIGN,
    /** The file ends before its seal. */
    CUT,
    /** A record was changed, dropped, moved or added, or the signature is wrong. */
    DAMAGED
  }

  private final Kind kind;
  private final long record;
  private final String reason;

  private RecordingException(Kind kind, long record, String reason) {
    super(kind == Kind.FOREIGN ? reason : "record " + record + ": " + reason);
    this.kind = kind;
    this.record = record;
    this.reason = reason;
  }

  static RecordingException foreign(String reason) {
    return new RecordingException(Kind.FOREIGN, 0, reason);
  }

  static RecordingException cut(long record) {
    return new RecordingException(Kind.CUT, record, "the file is cut off here, before its seal");
  }

  static RecordingException damaged(long record, String reason) {
    return new RecordingException(Kind.DAMAGED, record, reason);
  }

  public Kind kind() {
    return kind;
  }

  /** The first bad record, counted from 0. */
  public long record() {
    return record;
  }

  public String reason() {
    return reason;
  }
}
