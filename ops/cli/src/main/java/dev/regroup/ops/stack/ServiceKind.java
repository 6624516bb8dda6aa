package dev.regroup.ops.stack;

import java.util.Locale;

/** The services that a process may run. */
enum ServiceKind {
  INGEST,
  REALLOCATOR,
  REPLANNER,
  GATEWAY,
  CONSOLE;

  /** The property on which the service's beans depend. */
  String property() {
    return "regroup.services." + name().toLowerCase(Locale.ROOT);
  }
}
