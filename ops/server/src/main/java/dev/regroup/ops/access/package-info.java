/** Who may do what: tokens, roles, and the guards of a server that has no tokens. */
@NullMarked
package dev.regroup.ops.access;

import org.jspecify.annotations.NullMarked;
