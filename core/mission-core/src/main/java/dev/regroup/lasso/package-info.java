/** The cheapest prefix and cycle through one part of a formula. */
@NullMarked
package dev.regroup.lasso;

import org.jspecify.annotations.NullMarked;
