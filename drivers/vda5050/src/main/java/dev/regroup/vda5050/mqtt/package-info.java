/** The connection to an MQTT broker. */
@NullMarked
package dev.regroup.vda5050.mqtt;

import org.jspecify.annotations.NullMarked;
