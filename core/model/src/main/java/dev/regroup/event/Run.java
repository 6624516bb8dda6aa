package dev.regroup.event;

import dev.regroup.geometry.Point;
import org.apiguardian.api.API;

/** So many equal pieces in a line, from the end of the run before, with no wait between them. */
@API(status = API.Status.INTERNAL)
public record Run(Point to, int pieces, double departs, double speed) {}
