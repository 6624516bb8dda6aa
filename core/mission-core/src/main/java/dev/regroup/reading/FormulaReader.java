package dev.regroup.reading;

import static java.util.Objects.requireNonNull;

import dev.regroup.hoa.HoaParser;
import dev.regroup.ltl.Formula;
import dev.regroup.ltl.FormulaParser;
import dev.regroup.ltl.Operator;
import dev.regroup.ltl.Specification;
import dev.regroup.ltl.SyntaxException;
import dev.regroup.mission.Mission;
import dev.regroup.text.PlainText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads the formula and its definitions, and checks how it uses tasks and rules. */
final class FormulaReader {
  private static final Formula STAND_IN = new Formula.Constant(true);

  /** Where a name is written. */
  private record Mention(Node.Scalar scalar, int offset) {}

  /** A formula, with the size and depth that it has once its definitions are written out. */
  private record Expansion(Formula formula, long size, int depth) {}

  private final Findings findings;
  private final Predicate<String> tasks;
  private final Predicate<String> rules;
  private final Mission earlier;
  private final Map<String, Formula> definitions = new LinkedHashMap<>();
  private final Set<String> known = new LinkedHashSet<>();
  private final IdentityHashMap<Formula, Mention> mentions = new IdentityHashMap<>();
  private final Map<String, Expansion> expansions = new HashMap<>();
  private final Set<String> expanding = new LinkedHashSet<>();
  private final Set<String> used = new HashSet<>();
  private final Set<Formula> reported = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The formula may also use the names of {@code earlier}. */
  FormulaReader(
      Findings findings,
      Mission earlier,
      Set<String> tasks,
      Set<String> rules,
      Collection<Values.Named> defined) {
    this.findings = findings;
    this.earlier = earlier;
    this.tasks = name -> tasks.contains(name) || earlier.tasks().containsKey(name);
    this.rules = name -> rules.contains(name) || earlier.rules().containsKey(name);
    known.addAll(tasks);
    known.addAll(rules);
    defined.forEach(definition -> known.add(definition.name()));
    defined.forEach(definition -> definitions.put(definition.name(), parse(definition.value())));
  }

  /** Those that are small enough to keep for later changes, written out. */
  Map<String, Formula> definitions() {
    Map<String, Formula> kept = new LinkedHashMap<>();
    long size = 0;
    for (String name : definitions.keySet()) {
      Expansion expansion = expandDefinition(name, 0);
      if (size + expansion.size() <= FormulaParser.MAX_SIZE
          && expansion.depth() <= FormulaParser.MAX_DEPTH) {
        size += expansion.size();
        kept.put(name, expansion.formula());
      }
    }
    return Collections.unmodifiableMap(kept);
  }

  /** The formula with its definitions expanded. Adds every name that it uses to {@code uses}. */
  Formula read(Node node, Set<String> uses) {
    try {
      return expandAndCheck(node, uses);
    } catch (StackOverflowError e) {
      findings.error(
          node,
          "with its definitions written out, the formula has more levels than this thread's stack allows; start Java with -Xss64m");
      return STAND_IN;
    }
  }

  private Formula expandAndCheck(Node node, Set<String> uses) {
    Expansion expansion = expand(parse(node), 0);
    uses.addAll(used);
    if (expansion.size() > FormulaParser.MAX_SIZE || expansion.depth() > FormulaParser.MAX_DEPTH) {
      findings.error(
          node,
          "with its definitions written out, the formula is past the limit of %s symbols or %s levels"
              .formatted(FormulaParser.MAX_SIZE, FormulaParser.MAX_DEPTH));
      return STAND_IN;
    }
    // Loops among the unused definitions are errors too.
    definitions.keySet().forEach(name -> expandDefinition(name, 0));
    checkRules(expansion.formula(), true, false);
    checkBareTasks(expansion.formula());
    return expansion.formula();
  }

  /** An automaton in place of a formula. Adds every name that it uses to {@code uses}. */
  Specification readAutomaton(Node node, Set<String> uses) {
    if (!(node instanceof Node.Scalar scalar)) {
      findings.error(node, "expected HOA text under 'automaton: |', but found " + node.described());
      return STAND_IN;
    }
    try {
      return HoaParser.parse(
          scalar.text(),
          (name, offset) -> {
            Formula atom = mention(name, new Mention(scalar, offset));
            if (definitions.containsKey(name)) {
              report(atom, "an automaton names tasks and rules, not definitions");
            }
            uses.add(name);
            return atom;
          });
    } catch (SyntaxException e) {
      return report(scalar, e);
    }
  }

  private Formula parse(Node node) {
    if (!(node instanceof Node.Scalar scalar) || node.isNull()) {
      findings.error(
          node,
          "expected a formula, but found "
              + node.described()
              + (node instanceof Node.Sequence ? "; " + YamlTree.QUOTE_THE_FORMULA : ""));
      return STAND_IN;
    }
    try {
      return FormulaParser.parse(
          scalar.text(), (name, offset) -> mention(name, new Mention(scalar, offset)));
    } catch (SyntaxException e) {
      return report(scalar, e);
    }
  }

  private Formula mention(String name, Mention mention) {
    Formula atom = new Formula.Atom(name);
    if (mentions.size() == FormulaParser.MAX_SIZE) {
      throw InvalidInputException.pastLimit(
          findings.source().placeOf(mention.scalar()),
          "the formulas have more than " + FormulaParser.MAX_SIZE + " symbols in all");
    }
    mentions.put(atom, mention);
    if (earlier.definitions().containsKey(name) && !known.contains(name)) {
      return mentionAll(requireNonNull(earlier.definitions().get(name)), mention);
    } else if (!known.contains(name) && !tasks.test(name) && !rules.test(name)) {
      List<String> all =
          Stream.of(known, earlier.tasks().keySet(), earlier.rules().keySet())
              .flatMap(Set::stream)
              .toList();
      report(
          atom,
          PlainText.quoted(name) + " is not a task, rule or definition" + NearMiss.hint(name, all));
    }
    return atom;
  }

  /** A copy whose names all count as written in one place. */
  private Formula mentionAll(Formula formula, Mention mention) {
    if (formula instanceof Formula.Compound compound) {
      return new Formula.Compound(
          compound.operator(),
          compound.operands().stream().map(operand -> mentionAll(operand, mention)).toList());
    }
    return formula instanceof Formula.Atom atom ? mention(atom.name(), mention) : formula;
  }

  private Expansion expand(Formula formula, int depth) {
    if (depth > FormulaParser.MAX_DEPTH) {
      return new Expansion(STAND_IN, 1, depth);
    } else if (formula instanceof Formula.Atom atom) {
      used.add(atom.name());
      if (expanding.contains(atom.name())) {
        List<String> loop = new ArrayList<>(expanding);
        loop.subList(0, loop.indexOf(atom.name())).clear();
        loop.add(atom.name());
        report(atom, "the definitions loop: " + String.join(" → ", loop));
        return new Expansion(STAND_IN, 1, 0);
      } else if (definitions.containsKey(atom.name())) {
        return expandDefinition(atom.name(), depth + 1);
      }
    } else if (formula instanceof Formula.Compound compound) {
      List<Formula> operands = new ArrayList<>(compound.operands().size());
      long size = 1;
      int deepest = 0;
      for (Formula operand : compound.operands()) {
        Expansion expanded = expand(operand, depth + 1);
        operands.add(expanded.formula());
        size = Math.min(Integer.MAX_VALUE, size + expanded.size());
        deepest = Math.max(deepest, expanded.depth());
      }
      return new Expansion(new Formula.Compound(compound.operator(), operands), size, deepest + 1);
    }
    return new Expansion(formula, 1, 0);
  }

  private Expansion expandDefinition(String name, int depth) {
    Expansion expansion = expansions.get(name);
    if (expansion == null) {
      expanding.add(name);
      expansion = expand(requireNonNull(definitions.get(name)), depth);
      expanding.remove(name);
      expansions.put(name, expansion);
    }
    return expansion;
  }

  /** Follows whether a subformula counts as it stands, negated, or both, as under {@code <->}. */
  private void checkRules(Formula formula, boolean plain, boolean negated) {
    if (formula instanceof Formula.Atom atom && negated && rules.test(atom.name())) {
      report(
          atom,
          "the avoid rule %s is negated, by ! or on the left of -> or beside <->; a rule already"
                  .formatted(PlainText.quoted(atom.name()))
              + " means 'keep out', and can only be kept");
    } else if (formula instanceof Formula.Compound compound) {
      Operator operator = compound.operator();
      for (int i = 0; i < compound.operands().size(); i++) {
        boolean flips = operator == Operator.NOT || (operator == Operator.IMPLIES && i == 0);
        boolean both = operator == Operator.IFF;
        checkRules(
            compound.operands().get(i),
            both || (flips ? negated : plain),
            both || (flips ? plain : negated));
      }
    }
  }

  /** A run starts with a leg, so a task that must hold at once never can. */
  private void checkBareTasks(Formula formula) {
    if (formula instanceof Formula.Atom atom && tasks.test(atom.name())) {
      report(
          atom,
          "the bare task '%1$s' would have to hold during the first leg, before any step;"
                  .formatted(atom.name())
              + " did you mean 'F "
              + atom.name()
              + "'?");
    } else if (formula instanceof Formula.Compound all && all.operator() == Operator.AND) {
      all.operands().forEach(this::checkBareTasks);
    }
  }

  private Formula report(Node.Scalar scalar, SyntaxException e) {
    findings.error(
        findings.source().placeWithin(scalar, e.offset()), String.valueOf(e.getMessage()));
    return STAND_IN;
  }

  private void report(Formula atom, String message) {
    if (reported.add(atom)) {
      Mention mention = requireNonNull(mentions.get(atom));
      findings.error(findings.source().placeWithin(mention.scalar(), mention.offset()), message);
    }
  }
}
