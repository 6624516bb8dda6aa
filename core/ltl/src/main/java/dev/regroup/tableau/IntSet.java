package dev.regroup.tableau;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** An immutable set of integers, kept sorted so that everything built on it is reproducible. */
public final class IntSet {
  public static final IntSet EMPTY = new IntSet(new int[0]);

  private final int[] members;
  private final int hash;

  private IntSet(int[] members) {
    this.members = members;
    this.hash = Arrays.hashCode(members);
  }

  public static IntSet of(int... values) {
    int[] sorted = values.clone();
    Arrays.sort(sorted);
    int size = 0;
    for (int value : sorted) {
      if (size == 0 || sorted[size - 1] != value) {
        sorted[size++] = value;
      }
    }
    return first(sorted, size);
  }

  public static IntSet of(Collection<Integer> values) {
    int[] array = new int[values.size()];
    int size = 0;
    for (int value : values) {
      array[size++] = value;
    }
    return of(array);
  }

  /** The union of one set from each item, in a single pass however many they are. */
  public static <T> IntSet unionOf(List<T> items, Function<T, IntSet> set) {
    if (items.size() == 1) {
      return set.apply(items.get(0));
    }
    int total = 0;
    for (T item : items) {
      total += set.apply(item).size();
    }
    int[] all = new int[total];
    for (T item : items) {
      int[] more = set.apply(item).members;
      total -= more.length;
      System.arraycopy(more, 0, all, total, more.length);
    }
    return of(all);
  }

  private static IntSet first(int[] sorted, int size) {
    return size == 0
        ? EMPTY
        : new IntSet(size == sorted.length ? sorted : Arrays.copyOf(sorted, size));
  }

  public int size() {
    return members.length;
  }

  public boolean isEmpty() {
    return members.length == 0;
  }

  /** The member at a place in ascending order. */
  public int get(int index) {
    return members[index];
  }

  public int[] toArray() {
    return members.clone();
  }

  public boolean contains(int value) {
    return Arrays.binarySearch(members, value) >= 0;
  }

  public boolean containsAll(IntSet other) {
    if (other.size() > size()) {
      return false;
    }
    int from = 0;
    for (int value : other.members) {
      from = Arrays.binarySearch(members, from, members.length, value) + 1;
      if (from <= 0) {
        return false;
      }
    }
    return true;
  }

  public boolean intersects(IntSet other) {
    if (size() > other.size()) {
      return other.intersects(this);
    }
    for (int value : members) {
      if (other.contains(value)) {
        return true;
      }
    }
    return false;
  }

  public IntSet union(IntSet other) {
    if (isEmpty() || other.isEmpty()) {
      return isEmpty() ? other : this;
    }
    int[] merged = new int[size() + other.size()];
    int size = 0;
    int mine = 0;
    for (int value : other.members) {
      while (mine < members.length && members[mine] <= value) {
        merged[size++] = members[mine++];
      }
      if (size == 0 || merged[size - 1] != value) {
        merged[size++] = value;
      }
    }
    System.arraycopy(members, mine, merged, size, members.length - mine);
    return first(merged, size + members.length - mine);
  }

  public IntSet intersection(IntSet other) {
    return size() <= other.size() ? filter(other::contains) : other.filter(this::contains);
  }

  public IntSet minus(IntSet other) {
    return other.isEmpty() ? this : filter(value -> !other.contains(value));
  }

  public IntSet filter(IntPredicate keep) {
    int[] kept = new int[members.length];
    int size = 0;
    for (int value : members) {
      if (keep.test(value)) {
        kept[size++] = value;
      }
    }
    return size == members.length ? this : first(kept, size);
  }

  public void forEach(IntConsumer action) {
    for (int value : members) {
      action.accept(value);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IntSet set && hash == set.hash && Arrays.equals(members, set.members);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return Arrays.toString(members);
  }
}
