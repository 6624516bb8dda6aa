package dev.regroup.tableau;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the atoms in the order in which they come. */
public final class Alphabet {
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final BitSet ruleAtoms = new BitSet();

  public Alphabet(Collection<String> tasks, Collection<String> rules) {
    tasks.forEach(this::addTask);
    rules.forEach(rule -> ruleAtoms.set(add(rule)));
  }

  public void addTask(String name) {
    add(name);
  }

  private int add(String name) {
    numbers.put(name, names.size());
    names.add(name);
    return names.size() - 1;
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
    return !isRule(atom);
  }

  public boolean isRule(int atom) {
    return ruleAtoms.get(atom);
  }
}
