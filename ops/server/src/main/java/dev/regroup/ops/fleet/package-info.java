/** The robots of all missions under way, for one page. Kafka is read only when somebody asks. */
@NullMarked
package dev.regroup.ops.fleet;

import org.jspecify.annotations.NullMarked;
