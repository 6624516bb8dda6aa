/** Simulated vehicles on an embedded MQTT broker. */
@NullMarked
package dev.regroup.vda5050.simulation;

import org.jspecify.annotations.NullMarked;
