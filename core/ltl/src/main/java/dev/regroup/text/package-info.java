/** Numbers, lists and users' text, as people read them in messages. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.regroup.text;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
