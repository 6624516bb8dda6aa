package dev.regroup.tableau;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.regroup.ltl.BuchiAutomaton;
import dev.regroup.ltl.Formula;
import dev.regroup.ltl.Operator;
import dev.regroup.ltl.RandomFormulas;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.Set;
import java.util.stream.Stream;

/** Runs Debian's {@code lbt}, an independent translator from LTL to generalized Büchi automata. */
final class Lbt {
  private record Arc(Formula guard, int target) {}

  private record State(boolean initial, Set<Integer> acceptance, List<Arc> arcs) {}

  private Lbt() {}

  static boolean isInstalled() {
    return Stream.of(System.getenv("PATH").split(java.io.File.pathSeparator))
        .anyMatch(dir -> Files.isExecutable(Path.of(dir, "lbt")));
  }

  static BuchiAutomaton translate(Formula formula) throws IOException, InterruptedException {
    Process process = new ProcessBuilder("lbt").start();
    try (OutputStream input = process.getOutputStream()) {
      input.write((prefix(formula) + "\n").getBytes(UTF_8));
    }
    try (Scanner output = new Scanner(new String(process.getInputStream().readAllBytes(), UTF_8))) {
      assertThat(process.waitFor()).as("lbt on %s", formula).isZero();
      return read(output);
    }
  }

  private static String prefix(Formula formula) {
    if (formula instanceof Formula.Constant constant) {
      return constant.value() ? "t" : "f";
    }
    if (formula instanceof Formula.Atom atom) {
      return "p" + RandomFormulas.ATOMS.indexOf(atom.name());
    }
    List<String> operands = formula.operands().stream().map(Lbt::prefix).toList();
    String both = String.join(" ", operands);
    Operator operator = ((Formula.Compound) formula).operator();
    return switch (operator) {
      case WEAK_UNTIL -> "| U " + both + " G " + operands.get(0);
      case RELEASE -> "V " + both;
      case IMPLIES -> "i " + both;
      case IFF -> "e " + both;
      default -> operator.symbol() + " " + both;
    };
  }

  private static BuchiAutomaton read(Scanner output) {
    int count = output.nextInt();
    int sets = output.nextInt();
    Map<Integer, State> states = new LinkedHashMap<>();
    for (int i = 0; i < count; i++) {
      int id = output.nextInt();
      State state = new State(output.nextInt() == 1, new HashSet<>(), new ArrayList<>());
      for (int set = output.nextInt(); set >= 0; set = output.nextInt()) {
        state.acceptance().add(set);
      }
      for (int target = output.nextInt(); target >= 0; target = output.nextInt()) {
        state.arcs().add(new Arc(guard(output), target));
      }
      states.put(id, state);
    }
    return degeneralize(states, sets);
  }

  private static Formula guard(Scanner output) {
    String token = output.next();
    return switch (token) {
      case "t" -> new Formula.Constant(true);
      case "!" -> Formula.of(Operator.NOT, guard(output));
      case "&" -> Formula.of(Operator.AND, guard(output), guard(output));
      case "|" -> Formula.of(Operator.OR, guard(output), guard(output));
      default -> new Formula.Atom(RandomFormulas.ATOMS.get(Integer.parseInt(token.substring(1))));
    };
  }

  /** A copy of the states for each acceptance set, which a run leaves once it has met that set. */
  private static BuchiAutomaton degeneralize(Map<Integer, State> states, int sets) {
    List<Integer> ids = List.copyOf(states.keySet());
    List<Integer> named =
        states.values().stream().flatMap(state -> state.acceptance().stream()).distinct().toList();
    int copies = Math.max(1, sets);
    List<Integer> initial =
        ids.stream().filter(id -> states.get(id).initial()).map(ids::indexOf).toList();
    List<List<BuchiAutomaton.Edge>> edges = new ArrayList<>();
    for (int copy = 0; copy < copies; copy++) {
      for (State state : states.values()) {
        boolean met =
            sets == 0 || (copy < named.size() && state.acceptance().contains(named.get(copy)));
        int offset = (met ? (copy + 1) % copies : copy) * ids.size();
        edges.add(
            state.arcs().stream()
                .map(
                    arc ->
                        new BuchiAutomaton.Edge(
                            arc.guard(), offset + ids.indexOf(arc.target()), met))
                .toList());
      }
    }
    return new BuchiAutomaton(initial, edges);
  }
}
