package dev.regroup.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A file is refused. The message has one line for each problem. */
public final class InvalidInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<Problem> problems;
  private final boolean tooLarge;

  InvalidInputException(List<Problem> problems, boolean tooLarge) {
    super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
    this.problems = List.copyOf(problems);
    this.tooLarge = tooLarge;
  }

  static InvalidInputException at(Place place, String message) {
    return new InvalidInputException(List.of(new Problem(place, message)), false);
  }

  static InvalidInputException pastLimit(Place place, String message) {
    return new InvalidInputException(List.of(new Problem(place, message)), true);
  }

  /** The same refusal, for text that began so many lines further down. */
  InvalidInputException movedDown(int lines) {
    List<Problem> moved = new ArrayList<>();
    for (Problem problem : problems) {
      Place place = problem.place();
      moved.add(
          new Problem(
              new Place(place.file(), place.line() + lines, place.column()), problem.message()));
    }
    return new InvalidInputException(moved, tooLarge);
  }

  /** In the order of the file. */
  public List<Problem> problems() {
    return problems;
  }

  /** Whether the file is past a limit on size. */
  public boolean tooLarge() {
    return tooLarge;
  }
}
