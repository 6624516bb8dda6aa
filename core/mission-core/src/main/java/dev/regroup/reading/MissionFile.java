package dev.regroup.reading;

import dev.regroup.allocation.Feasibility;
import dev.regroup.mission.Mission;
import dev.regroup.mission.UnplannableException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apiguardian.api.API;

/** A mission that was read without errors. */
public final class MissionFile {
  private final Mission mission;

  private final Map<Class<?>, Object> sections;
  private final List<String> withoutRadius;
  private final List<Problem> warnings;
  private final Place formula;
  private final String text;

  MissionFile(
      Mission mission,
      Map<Class<?>, Object> sections,
      List<String> withoutRadius,
      List<Problem> warnings,
      Place formula,
      String text) {
    this.mission = mission;

    this.sections = sections;
    this.withoutRadius = withoutRadius;
    this.warnings = List.copyOf(warnings);
    this.formula = formula;
    this.text = text;
  }

  public Mission mission() {
    return mission;
  }

  /** What this reader made of its section, if the file has it. */
  @SuppressWarnings("unchecked")
  public <T> Optional<T> section(Class<? extends SectionReader<T>> reader) {
    return Optional.ofNullable((T) sections.get(reader));
  }

  /** The robots that state no radius, not even one of 0. */
  @API(status = API.Status.INTERNAL)
  public List<String> withoutRadius() {
    return withoutRadius;
  }

  /** The file in UTF-8 with line feeds, from which the same mission is read again. */
  public byte[] source() {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  /**
   * The lowest level of the format at which it means the same. Store it with the {@link #source}.
   */
  public int level() {
    return mission.waits() ? MissionReader.WAITING_LEVEL : 1;
  }

  /** What is allowed but probably not meant, in the order of the file. */
  public List<Problem> warnings() {
    return warnings;
  }

  /**
   * Refuses a mission that no fleet could fly.
   *
   * @throws InvalidInputException with the cause, placed at the formula
   */
  public void requirePlannable() {
    planning(
        () -> {
          Feasibility.require(mission);
          return mission;
        });
  }

  /**
   * Gives the result of work that plans this mission.
   *
   * @throws InvalidInputException with the planner's refusal, placed at the formula
   */
  @API(status = API.Status.INTERNAL)
  public <T> T planning(Supplier<T> work) {
    try {
      return work.get();
    } catch (UnplannableException e) {
      throw InvalidInputException.at(formula, String.valueOf(e.getMessage()));
    }
  }
}
