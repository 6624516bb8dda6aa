/** Takes in what robots say, and writes it to Kafka with proof that it was listening. */
@NullMarked
package dev.regroup.ingest;

import org.jspecify.annotations.NullMarked;
