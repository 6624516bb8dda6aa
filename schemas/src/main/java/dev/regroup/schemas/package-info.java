/** Topics, the wire format, and the ports through which services are plugged together. */
@NullMarked
package dev.regroup.schemas;

import org.jspecify.annotations.NullMarked;
