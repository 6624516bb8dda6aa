package dev.regroup.ops.audit;

/** The questions of an audit, in the order of its report. */
public enum Check {
  INTEGRITY("Chain and signature"),
  DECISIONS("Decisions"),
  COMMANDS("Routes, commands and steps"),
  RULES("Rules"),
  FORMULA("Formula");

  private final String title;

  Check(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }
}
