/** What a kind of robot must implement for the gateway to fly it. */
@NullMarked
package dev.regroup.schemas.driver;

import org.jspecify.annotations.NullMarked;
