package dev.regroup.driver;

import java.util.List;

public interface DriverProvider {
  default List<Option<?>> options() {
    throw null;
  }

  List<Driver> drivers(Invocation settings);

  default List<Command> commands() {
    throw null;
  }
}
