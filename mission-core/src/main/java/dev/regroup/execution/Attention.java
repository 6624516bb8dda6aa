package dev.regroup.execution;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What needs a look, now or at some time. Looking at too much does no harm, so this is not part of
 * the state that events rebuild.
 */
final class Attention<T> {
  private final Set<T> marked = new LinkedHashSet<>();
  private final NavigableMap<Double, Set<T>> alarms = new TreeMap<>();

  void mark(T item) {
    marked.add(item);
  }

  void markAt(double time, T item) {
    alarms.computeIfAbsent(time, unused -> new LinkedHashSet<>()).add(item);
  }

  @Nullable T take(double now) {
    while (nextAlarm() <= now) {
      marked.addAll(requireNonNull(alarms.pollFirstEntry()).getValue());
    }
    Iterator<T> each = marked.iterator();
    if (!each.hasNext()) {
      return null;
    }
    T item = each.next();
    each.remove();
    return item;
  }

  double nextAlarm() {
    return alarms.isEmpty() ? Double.POSITIVE_INFINITY : alarms.firstKey();
  }
}
