package dev.regroup.reading;

import dev.regroup.text.PlainText;

/** A place in a file. Lines and columns count from 1. */
public record Place(String file, int line, int column) {
  @Override
  public String toString() {
    return PlainText.printable(file) + ":" + line + ":" + column;
  }
}
