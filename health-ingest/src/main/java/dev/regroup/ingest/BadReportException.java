package dev.regroup.ingest;

/** A report is not in the API's format. The message names the report, the key and the cause. */
public final class BadReportException extends RuntimeException {
  private static final long serialVersionUID = 1;

  BadReportException(String message) {
    super(message, null, false, false);
  }
}
