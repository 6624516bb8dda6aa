/** Numbers, lists and users' text, as people read them in messages. */
@NullMarked
package dev.regroup.text;

import org.jspecify.annotations.NullMarked;
