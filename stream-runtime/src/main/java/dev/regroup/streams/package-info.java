/**
 * What the Kafka Streams services share: their settings, and one journalled machine per mission.
 */
@NullMarked
package dev.regroup.streams;

import org.jspecify.annotations.NullMarked;
