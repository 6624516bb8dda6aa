package dev.regroup.hoa;

import dev.regroup.ltl.BuchiAutomaton;
import dev.regroup.ltl.Formula;
import java.util.LinkedHashMap;
import java.util.Map;

/** Writes an automaton for other tools. */
public final class AutomatonWriter {
  private AutomatonWriter() {}

  /** HOA version 1, with acceptance on edges. */
  public static String hoa(BuchiAutomaton automaton, String name) {
    Map<String, Integer> numbers = new LinkedHashMap<>();
    automaton.atoms().forEach(atom -> numbers.put(atom, numbers.size()));
    StringBuilder text =
        new StringBuilder("HOA: v1\nname: " + quoted(name) + "\ntool: \"regroup\"\n");
    text.append("States: ").append(automaton.edges().size()).append('\n');
    automaton.initial().forEach(state -> text.append("Start: ").append(state).append('\n'));
    text.append("AP: ").append(numbers.size());
    numbers.keySet().forEach(atom -> text.append(' ').append(quoted(atom)));
    text.append("\nacc-name: Buchi\nAcceptance: 1 Inf(0)\n");
    text.append("properties: trans-labels explicit-labels trans-acc\n--BODY--\n");
    for (int state = 0; state < automaton.edges().size(); state++) {
      text.append("State: ").append(state).append('\n');
      for (BuchiAutomaton.Edge edge : automaton.edges().get(state)) {
        text.append('[').append(numbered(edge.guard(), numbers)).append("] ").append(edge.target());
        text.append(edge.accepting() ? " {0}\n" : "\n");
      }
    }
    return text.append("--END--\n").toString();
  }

  /** A Graphviz graph, in which accepting edges are drawn double. */
  public static String dot(BuchiAutomaton automaton, String name) {
    StringBuilder text = new StringBuilder("digraph " + quoted(name) + " {\n");
    text.append("  rankdir=LR\n  node [shape=circle]\n  start [shape=point]\n");
    automaton.initial().forEach(state -> text.append("  start -> ").append(state).append('\n'));
    for (int state = 0; state < automaton.edges().size(); state++) {
      for (BuchiAutomaton.Edge edge : automaton.edges().get(state)) {
        text.append("  ").append(state).append(" -> ").append(edge.target());
        text.append(" [label=").append(quoted(edge.guard().toString()));
        text.append(edge.accepting() ? ", color=\"black:invis:black\"]\n" : "]\n");
      }
    }
    return text.append("}\n").toString();
  }

  /** The guard with HOA's spellings for its atoms and constants. */
  private static Formula numbered(Formula guard, Map<String, Integer> numbers) {
    if (guard instanceof Formula.Compound compound) {
      return new Formula.Compound(
          compound.operator(),
          compound.operands().stream().map(operand -> numbered(operand, numbers)).toList());
    } else if (guard instanceof Formula.Constant constant) {
      return new Formula.Atom(constant.value() ? "t" : "f");
    }
    return new Formula.Atom(String.valueOf(numbers.get(guard.toString())));
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
