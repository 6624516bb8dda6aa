package dev.regroup.routing;

import java.util.Arrays;

/**
 * A binary heap of numbers, by a key and then by a second. Java's own would box each, and takes
 * twice as long.
 */
public final class NodeHeap {
  private double[] keys = new double[64];
  private double[] ties = new double[64];
  private int[] items = new int[64];
  private int size;

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    size = 0;
  }

  public void add(int item, double key, double tie) {
    if (size == items.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      ties = Arrays.copyOf(ties, 2 * size);
      items = Arrays.copyOf(items, 2 * size);
    }
    int at = size++;
    while (at > 0 && isBefore(key, tie, (at - 1) / 2)) {
      at = fill(at, (at - 1) / 2);
    }
    put(at, item, key, tie);
  }

  public int removeLeast() {
    int least = items[0];
    int last = --size;
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      child += child + 1 < size && isBefore(keys[child + 1], ties[child + 1], child) ? 1 : 0;
      if (!isBefore(keys[child], ties[child], last)) {
        break;
      }
      at = fill(at, child);
    }
    fill(at, last);
    return least;
  }

  private boolean isBefore(double key, double tie, int other) {
    return key < keys[other] || (key == keys[other] && tie < ties[other]);
  }

  private int fill(int hole, int from) {
    put(hole, items[from], keys[from], ties[from]);
    return from;
  }

  private void put(int at, int item, double key, double tie) {
    items[at] = item;
    keys[at] = key;
    ties[at] = tie;
  }
}
