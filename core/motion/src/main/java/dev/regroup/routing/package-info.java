/** Where robots can stand, and the shortest routes there. */
@NullMarked
package dev.regroup.routing;

import org.jspecify.annotations.NullMarked;
