/** The schema registry as the serdes see it, and a client for Confluent's REST API. */
@NullMarked
package dev.regroup.schemas.registry;

import org.jspecify.annotations.NullMarked;
