package dev.regroup.tableau;

/** Writes a term for a message, and stops soon after {@link #LIMIT} characters. */
final class TermPrinter {
  static final int LIMIT = 160;

  private final Alphabet alphabet;
  private final StringBuilder text;

  TermPrinter(Alphabet alphabet, StringBuilder text) {
    this.alphabet = alphabet;
    this.text = text;
  }

  void print(Term term, boolean bracketed) {
    if (text.length() > LIMIT) {
      return;
    }
    switch (term.kind) {
      case TRUE -> text.append("true");
      case FALSE -> text.append("false");
      case ATOM -> text.append(alphabet.name(term.number));
      case NEGATED -> text.append('!').append(alphabet.name(term.number));
      case STATE -> text.append("the automaton from state ").append(term.number);
      case NEXT -> prefix("X ", term);
      case AND -> infix(" & ", term, bracketed);
      case OR -> infix(" | ", term, bracketed);
      case UNTIL, RELEASE -> {
        if (term.isEventually() || term.isAlways()) {
          prefix(term.isAlways() ? "G " : "F ", term);
        } else {
          infix(term.kind == Term.Kind.UNTIL ? " U " : " R ", term, bracketed);
        }
      }
    }
  }

  private void prefix(String operator, Term term) {
    text.append(operator);
    print(term.right(), true);
  }

  private void infix(String operator, Term term, boolean bracketed) {
    text.append(bracketed ? "(" : "");
    for (int i = 0; i < term.operands.size() && text.length() <= LIMIT; i++) {
      text.append(i == 0 ? "" : operator);
      print(term.operands.get(i), true);
    }
    text.append(bracketed ? ")" : "");
  }
}
