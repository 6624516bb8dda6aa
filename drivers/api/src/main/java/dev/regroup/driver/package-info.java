/**
 * What a kind of robot implements, starting from {@link dev.regroup.driver.DriverProvider}. Every
 * release keeps this package compatible.
 */
@NullMarked
package dev.regroup.driver;

import org.jspecify.annotations.NullMarked;
