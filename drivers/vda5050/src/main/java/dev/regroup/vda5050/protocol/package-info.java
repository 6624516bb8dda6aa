/** The messages of VDA 5050, in each of its versions. */
@NullMarked
package dev.regroup.vda5050.protocol;

import org.jspecify.annotations.NullMarked;
