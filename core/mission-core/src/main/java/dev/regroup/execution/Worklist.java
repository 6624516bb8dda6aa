package dev.regroup.execution;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What needs a look, now or at some time, in the order in which it came up. */
final class Worklist<T> {
  record Saved<T>(Set<T> marked, Map<Double, Set<T>> alarms) {}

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

  Saved<T> save() {
    return new Saved<>(marked, alarms);
  }

  void load(Saved<T> saved) {
    marked.addAll(saved.marked());
    alarms.putAll(saved.alarms());
  }

  boolean anyMarked() {
    return !marked.isEmpty();
  }
}
