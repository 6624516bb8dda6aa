/** The entries of a mission's logs, and how they are written to and read from Kafka. */
@NullMarked
package dev.regroup.schemas.log;

import org.jspecify.annotations.NullMarked;
