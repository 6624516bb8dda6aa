package dev.regroup.ops.staging;

import java.io.PrintWriter;

/** Shows progress: redrawn in place on a terminal, and as a growing line in a log. Thread-safe. */
final class ProgressBar {
  private static final int WIDTH = 40;

  private final PrintWriter err;
  private final int total;

  /** The launcher tells, since Java cannot. */
  private final boolean terminal = Boolean.getBoolean("regroup.terminal");

  private int done;

  ProgressBar(PrintWriter err, int total) {
    this.err = err;
    this.total = total;
  }

  synchronized void advance() {
    int before = filled();
    done++;
    if (terminal && (filled() > before || done % 100 == 1)) {
      err.print(
          "\r[" + "#".repeat(filled()) + " ".repeat(WIDTH - filled()) + "] " + done + "/" + total);
    } else if (!terminal) {
      err.print(
          (done == 1 ? "[" : "")
              + "#".repeat(filled() - before)
              + (done == total ? "] " + done + "/" + total : ""));
    }
    if (done == total) {
      err.println();
    }
    err.flush();
  }

  private int filled() {
    return (int) ((long) WIDTH * done / total);
  }
}
