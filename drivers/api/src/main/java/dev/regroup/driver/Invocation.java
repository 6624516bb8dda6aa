package dev.regroup.driver;

import dev.regroup.reading.MissionFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** One run of {@code regroup}: what it was given, and how to answer as its own commands do. */
public interface Invocation {
  /** The value of one of the driver's options, if it was given. */
  <T> Optional<T> value(Option<T> option);

  /** Reads a mission, prints its warnings, and refuses one that no fleet could carry out. */
  MissionFile readMission(Path file);

  /** For results. */
  PrintWriter out();

  /** For warnings. */
  PrintWriter err();

  /** Prints rows in columns. The first holds the headings. */
  void printTable(List<List<String>> rows);

  /** Prints records, maps, lists and plain values as one line of JSON. */
  void printJson(Object value);

  /** To be thrown. It ends the process with the message and exit code 2. */
  RuntimeException badInput(String message);

  /** To be thrown, for exit code 2. */
  RuntimeException cannotRead(Path file, IOException cause);

  /** To be thrown, for exit code 1. */
  RuntimeException cannotWrite(Path file, IOException cause);
}
