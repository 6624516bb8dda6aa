package dev.regroup.driver;

import dev.regroup.reading.MissionFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

public interface Invocation {
  <T> Optional<T> value(Option<T> option);

  MissionFile readMission(Path file);

  PrintWriter out();

  PrintWriter err();

  void printTable(List<List<String>> rows);

  void printJson(Object value);

  RuntimeException badInput(String message);

  RuntimeException cannotRead(Path file, IOException cause);

  RuntimeException cannotWrite(Path file, IOException cause);
}
