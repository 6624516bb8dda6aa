package dev.regroup.state;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A mission file's names, and after them those that changes have added. It shows both maps as they
 * are now.
 */
public final class Overlay<V> extends AbstractMap<String, V> {
  final Map<String, V> added;
  private final Map<String, V> declared;

  Overlay(Map<String, V> declared) {
    this(declared, new LinkedHashMap<>());
  }

  public Overlay(Map<String, V> declared, Map<String, V> added) {
    this.declared = declared;
    this.added = added;
  }

  @Override
  public @Nullable V get(Object name) {
    V value = declared.get(name);
    return value == null ? added.get(name) : value;
  }

  @Override
  public boolean containsKey(Object name) {
    return get(name) != null;
  }

  @Override
  public int size() {
    return declared.size() + added.size();
  }

  @Override
  public Set<Map.Entry<String, V>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public Iterator<Map.Entry<String, V>> iterator() {
        return added.isEmpty()
            ? declared.entrySet().iterator()
            : Stream.concat(declared.entrySet().stream(), added.entrySet().stream()).iterator();
      }

      @Override
      public int size() {
        return Overlay.this.size();
      }
    };
  }
}
