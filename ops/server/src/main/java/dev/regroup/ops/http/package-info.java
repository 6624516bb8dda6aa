/** What every route shares: problems, JSON and bounded request bodies. */
@NullMarked
package dev.regroup.ops.http;

import org.jspecify.annotations.NullMarked;
