/**
 * The schema registry that stands in where a cluster has none, and its share of Confluent's API.
 */
@NullMarked
package dev.regroup.ops.registry;

import org.jspecify.annotations.NullMarked;
