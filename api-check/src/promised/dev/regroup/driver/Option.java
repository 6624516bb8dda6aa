package dev.regroup.driver;

public record Option<T>(
    String name, String label, Class<T> type, boolean required, String description) {
  public static Option<Boolean> flag(String name, String description) {
    throw null;
  }

  public static <T> Option<T> of(String name, String label, Class<T> type, String description) {
    throw null;
  }

  public static <T> Option<T> parameter(String label, Class<T> type, String description) {
    throw null;
  }
}
