package dev.regroup.hoa;

import dev.regroup.ltl.BuchiAutomaton;
import dev.regroup.ltl.Formula;
import dev.regroup.ltl.FormulaParser;
import dev.regroup.ltl.SyntaxException;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Parses version 1 of the HOA format (Babiak and others, CAV 2015): Büchi and generalised Büchi
 * acceptance, on states or on edges, with explicit, implicit or state labels.
 */
public final class HoaParser {
  private static final int MAX_STATES = 100_000;
  private static final int MAX_SETS = 1000;
  private static final String ONLY_BUCHI =
      "only Büchi acceptance is supported: Inf(0), or several Inf joined by &";

  private record MarkedEdge(Formula guard, int target, BitSet marks) {}

  private final Tokens tokens;
  private final Labels labels;
  private final FormulaParser.Names names;
  private final Set<Integer> initial = new LinkedHashSet<>();
  private final Map<Integer, List<MarkedEdge>> edges = new HashMap<>();

  /** The sets that a run must meet again and again. Set {@code MAX_SETS} is one that none meets. */
  private final List<Integer> awaited = new ArrayList<>();

  private int stateBound = MAX_STATES;
  private int states;
  private int sets = -1;

  private HoaParser(String text, FormulaParser.Names names) {
    this.tokens = new Tokens(text);
    this.labels = new Labels(tokens);
    this.names = names;
  }

  /**
   * Parses an automaton in which every proposition is an atom.
   *
   * @throws SyntaxException at the first fault
   */
  public static BuchiAutomaton parse(String text) {
    return parse(text, (name, offset) -> new Formula.Atom(name));
  }

  /**
   * Parses an automaton, asking for the meaning of its propositions.
   *
   * @throws SyntaxException at the first fault
   */
  public static BuchiAutomaton parse(String text, FormulaParser.Names names) {
    HoaParser parser = new HoaParser(text, names);
    parser.header();
    parser.body();
    return parser.degeneralised();
  }

  private void header() {
    if (!tokens.accept("HOA:")) {
      throw tokens.expected("the automaton's own text, which starts with 'HOA: v1'");
    } else if (!tokens.accept("v1") && !tokens.accept("v1.1")) {
      throw tokens.expected("the version v1");
    }
    Set<String> seen = new HashSet<>();
    while (!tokens.is("--BODY--")) {
      int offset = tokens.offset();
      String item = tokens.take(Tokens.Kind.HEADER, "a header item or --BODY--");
      if (!seen.add(item) && Set.of("States:", "AP:", "Acceptance:").contains(item)) {
        throw new SyntaxException(offset, "'" + item + "' is repeated");
      }
      headerItem(item, offset);
    }
    if (sets < 0 || initial.isEmpty()) {
      throw tokens.error("the header needs '" + (sets < 0 ? "Acceptance:" : "Start:") + "'");
    } else if (states > stateBound) {
      throw tokens.error("a start state is not among the " + stateBound + " states");
    }
    tokens.advance();
  }

  private void headerItem(String item, int offset) {
    switch (item) {
      case "States:" -> stateBound = tokens.number("the number of states", MAX_STATES + 1);
      case "Start:" -> initial.add(target());
      case "Alias:" -> labels.alias();
      case "AP:" -> {
        for (int left = tokens.number("the number of propositions", FormulaParser.MAX_SIZE);
            left > 0;
            left--) {
          int at = tokens.offset();
          String name = tokens.take(Tokens.Kind.STRING, "a proposition in quotes");
          labels.propositions().add(names.resolve(name, at));
        }
      }
      case "Acceptance:" -> acceptance();
      default -> {
        // By the format's rule, only items in upper case change the meaning.
        if (Character.isUpperCase(item.charAt(0))) {
          throw new SyntaxException(
              offset, "the header item " + PlainText.quoted(item) + " is not supported");
        }
        while (tokens.kind() != Tokens.Kind.HEADER
            && tokens.kind() != Tokens.Kind.END
            && !tokens.is("--BODY--")) {
          tokens.advance();
        }
      }
    }
  }

  /** In a conjunction, brackets only have to balance. */
  private void acceptance() {
    sets = tokens.number("the number of acceptance sets", MAX_SETS + 1);
    Set<Integer> distinct = new LinkedHashSet<>();
    int open = 0;
    do {
      while (tokens.accept("(")) {
        open++;
      }
      if (tokens.accept("Inf")) {
        tokens.expect("(");
        distinct.add(tokens.number("an acceptance set", sets));
        tokens.expect(")");
      } else if (tokens.accept("f")) {
        distinct.add(MAX_SETS);
      } else if (!tokens.accept("t")) {
        throw tokens.error(ONLY_BUCHI);
      }
      while (open > 0 && tokens.accept(")")) {
        open--;
      }
    } while (tokens.accept("&"));
    if (open > 0 || tokens.is("|")) {
      throw tokens.error(ONLY_BUCHI);
    }
    awaited.addAll(distinct);
  }

  private void body() {
    while (tokens.accept("State:")) {
      state();
    }
    if (!tokens.accept("--END--")) {
      throw tokens.expected("an edge, 'State:' or --END--");
    } else if (tokens.kind() != Tokens.Kind.END) {
      throw tokens.error("more follows --END--; a mission has one automaton");
    }
  }

  private void state() {
    Supplier<Formula> stateLabel = labels.bracketed();
    int offset = tokens.offset();
    List<MarkedEdge> leaving = new ArrayList<>();
    if (edges.put(target(), leaving) != null) {
      throw new SyntaxException(offset, "this state is listed twice");
    } else if (tokens.kind() == Tokens.Kind.STRING) {
      tokens.advance();
    }
    BitSet stateMarks = marks();
    int implicit = 0;
    while (tokens.is("[") || tokens.kind() == Tokens.Kind.NUMBER) {
      if (stateLabel != null && tokens.is("[")) {
        throw tokens.error("a state with a label cannot have edges with labels");
      }
      Supplier<Formula> label = stateLabel == null ? labels.bracketed() : stateLabel;
      Formula guard = label == null ? labels.implicit(implicit++) : label.get();
      MarkedEdge edge = new MarkedEdge(guard, target(), marks());
      edge.marks().or(stateMarks);
      leaving.add(edge);
    }
    if (implicit > 0
        && (implicit != leaving.size() || implicit != Math.pow(2, labels.propositions().size()))) {
      throw new SyntaxException(
          offset, "edges without labels must be one for each set of propositions");
    }
  }

  private int target() {
    int state = tokens.number("a state's number", stateBound);
    if (tokens.is("&")) {
      throw tokens.error("alternating automata are not supported");
    }
    states = Math.max(states, state + 1);
    return state;
  }

  private BitSet marks() {
    BitSet marks = new BitSet(0);
    if (tokens.accept("{")) {
      while (!tokens.accept("}")) {
        marks.set(tokens.number("an acceptance set", sets));
      }
    }
    return marks;
  }

  /** One copy of the states for each awaited set. An edge accepts when it has met the last. */
  private BuchiAutomaton degeneralised() {
    int copies = Math.max(1, awaited.size());
    if ((long) copies * states > MAX_STATES || copies * labels.size() > FormulaParser.MAX_SIZE) {
      throw new SyntaxException(
          0, "with a single acceptance set, the automaton would be too large");
    }
    List<List<BuchiAutomaton.Edge>> all = new ArrayList<>();
    for (int state = 0; state < copies * states; state++) {
      List<BuchiAutomaton.Edge> leaving = new ArrayList<>();
      for (MarkedEdge edge : edges.getOrDefault(state % states, List.of())) {
        int next = state / states;
        while (next < awaited.size() && edge.marks().get(awaited.get(next))) {
          next++;
        }
        leaving.add(
            new BuchiAutomaton.Edge(
                edge.guard(), next % copies * states + edge.target(), next == awaited.size()));
      }
      all.add(List.copyOf(leaving));
    }
    return new BuchiAutomaton(List.copyOf(initial), List.copyOf(all));
  }
}
