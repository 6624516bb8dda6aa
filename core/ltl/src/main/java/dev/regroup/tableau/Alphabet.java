package dev.regroup.tableau;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the atoms: first the tasks, then the rules. */
public final class Alphabet {
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final int tasks;

  public Alphabet(Collection<String> tasks, Collection<String> rules) {
    this.tasks = tasks.size();
    names.addAll(tasks);
    names.addAll(rules);
    names.forEach(name -> numbers.put(name, numbers.size()));
  }

  public int number(String name) {
    return requireNonNull(numbers.get(name), name);
  }

  public IntSet numbers(Collection<String> atoms) {
    int[] found = new int[atoms.size()];
    int size = 0;
    for (String atom : atoms) {
      found[size++] = number(atom);
    }
    return IntSet.of(found);
  }

  public String name(int atom) {
    return names.get(atom);
  }

  public List<String> names(IntSet atoms) {
    List<String> found = new ArrayList<>(atoms.size());
    atoms.forEach(atom -> found.add(names.get(atom)));
    return found;
  }

  public boolean isTask(int atom) {
    return atom < tasks;
  }

  public boolean isRule(int atom) {
    return atom >= tasks;
  }
}
