package dev.regroup.execution;

import static java.util.Objects.requireNonNull;

import dev.regroup.state.MissionState;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What needs a look, now or at some time. The order of the looks does not depend on that of the
 * marks, so a needless mark, as after a restart, changes nothing.
 */
final class Worklist<T> {
  record Saved<T>(Set<T> marked, Map<Double, Set<T>> alarms) {}

  private final ToIntFunction<T> rank;
  private final NavigableMap<Integer, T> marked = new TreeMap<>();
  private final NavigableMap<Double, Set<T>> alarms = new TreeMap<>();

  Worklist(ToIntFunction<T> rank) {
    this.rank = rank;
  }

  static Worklist<String> ofRobots(MissionState state) {
    return new Worklist<>(name -> state.fleet().get(name).index());
  }

  void mark(T item) {
    marked.put(rank.applyAsInt(item), item);
  }

  void markAt(double time, T item) {
    alarms.computeIfAbsent(time, unused -> new LinkedHashSet<>()).add(item);
  }

  @Nullable T take(double now) {
    while (nextAlarm() <= now) {
      requireNonNull(alarms.pollFirstEntry()).getValue().forEach(this::mark);
    }
    Map.Entry<Integer, T> first = marked.pollFirstEntry();
    return first == null ? null : first.getValue();
  }

  double nextAlarm() {
    return alarms.isEmpty() ? Double.POSITIVE_INFINITY : alarms.firstKey();
  }

  Saved<T> save() {
    return new Saved<>(new LinkedHashSet<>(marked.values()), alarms);
  }

  void load(Saved<T> saved) {
    saved.marked().forEach(this::mark);
    alarms.putAll(saved.alarms());
  }

  boolean anyMarked() {
    return !marked.isEmpty();
  }
}
