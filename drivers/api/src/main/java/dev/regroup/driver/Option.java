package dev.regroup.driver;

/**
 * An option on the command line, or a parameter if its name does not start with {@code --}.
 *
 * @param label what the help calls its value
 * @param type {@code String}, {@code Path}, {@code Integer}, {@code Double}, or {@code Boolean} for
 *     a flag
 */
public record Option<T>(
    String name, String label, Class<T> type, boolean required, String description) {
  public static Option<Boolean> flag(String name, String description) {
    return new Option<>(name, "", Boolean.class, false, description);
  }

  public static <T> Option<T> of(String name, String label, Class<T> type, String description) {
    return new Option<>(name, label, type, false, description);
  }

  public static <T> Option<T> parameter(String label, Class<T> type, String description) {
    return new Option<>(label, label, type, true, description);
  }
}
