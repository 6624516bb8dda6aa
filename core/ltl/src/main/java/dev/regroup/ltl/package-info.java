/** Linear temporal logic as users write it, and its meaning on words. */
@NullMarked
package dev.regroup.ltl;

import org.jspecify.annotations.NullMarked;
