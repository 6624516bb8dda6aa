package dev.regroup.driver;

import java.util.List;
import java.util.ServiceLoader;

/** One kind of robot. Regroup finds it on the class path, through {@link ServiceLoader}. */
public interface DriverProvider {
  /** The settings that it adds to {@code run} and {@code serve}. */
  default List<Option<?>> options() {
    return List.of();
  }

  /** Reads those settings, before anything is started. It must open no connection. */
  List<Driver> drivers(Invocation settings);

  /** The commands that it adds to {@code regroup}. */
  default List<Command> commands() {
    return List.of();
  }
}
