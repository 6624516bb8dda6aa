package dev.regroup.tableau;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Writes terms out by their structure, each once and after its operands. Unlike a term's id, a row
 * does not depend on the order in which terms were made.
 */
public final class TermTable {
  /**
   * One term.
   *
   * @param name the atom of a literal, or the number of a supplied automaton's state
   * @param operands earlier rows
   */
  public record Row(Term.Kind kind, String name, List<Integer> operands) {}

  private final Terms terms;
  private final List<Row> rows = new ArrayList<>();
  private final Map<Term, Integer> places = new HashMap<>();

  public TermTable(Terms terms) {
    this.terms = terms;
  }

  public List<Row> rows() {
    return rows;
  }

  /** The rows of a state's obligations. */
  public List<Integer> add(IntSet state) {
    return IntStream.of(state.toArray()).mapToObj(id -> add(terms.get(id))).toList();
  }

  private int add(Term term) {
    Integer place = places.get(term);
    if (place == null) {
      String name =
          switch (term.kind) {
            case ATOM, NEGATED -> terms.alphabet().name(term.number);
            case STATE -> String.valueOf(term.number);
            case TRUE, FALSE, AND, OR, NEXT, UNTIL, RELEASE -> "";
          };
      Row row = new Row(term.kind, name, term.operands.stream().map(this::add).toList());
      place = rows.size();
      rows.add(row);
      places.put(term, place);
    }
    return place;
  }

  /** Turns what {@link #add} gave for these rows back into states. */
  public static Function<List<Integer>, IntSet> reader(Terms terms, List<Row> rows) {
    List<Term> read = new ArrayList<>();
    for (Row row : rows) {
      List<Term> operands = row.operands().stream().map(read::get).toList();
      read.add(
          switch (row.kind()) {
            case TRUE -> terms.yes;
            case FALSE -> terms.no;
            case ATOM, NEGATED -> terms.literal(row.name(), row.kind() == Term.Kind.ATOM);
            case STATE -> terms.state(Integer.parseInt(row.name()));
            case AND -> terms.and(operands);
            case OR -> terms.or(operands);
            case NEXT -> terms.next(operands.get(0));
            case UNTIL -> terms.until(operands.get(0), operands.get(1));
            case RELEASE -> terms.release(operands.get(0), operands.get(1));
          });
    }
    return places -> Term.ids(places.stream().map(read::get).toList());
  }
}
