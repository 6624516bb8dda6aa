/** The Kafka Streams application that detects failures and decides who does what. */
@NullMarked
package dev.regroup.reallocator;

import org.jspecify.annotations.NullMarked;
