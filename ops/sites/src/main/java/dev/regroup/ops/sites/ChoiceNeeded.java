package dev.regroup.ops.sites;

import java.util.List;

/** A {@link Choice} is open, or names what the file does not have. */
public final class ChoiceNeeded extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String option;
  private final transient List<String> choices;

  ChoiceNeeded(String option, List<String> choices, String message) {
    super(message);
    this.option = option;
    this.choices = choices;
  }

  /** {@code level} or {@code graph}. */
  public String option() {
    return option;
  }

  /** Empty where the option does not apply to the file. */
  public List<String> choices() {
    return choices;
  }
}
