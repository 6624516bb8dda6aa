/** The driver for vehicles that speak VDA 5050. */
@NullMarked
package dev.regroup.vda5050;

import org.jspecify.annotations.NullMarked;
