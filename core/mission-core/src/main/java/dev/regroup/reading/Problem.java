package dev.regroup.reading;

import dev.regroup.text.PlainText;

/** Something wrong or suspicious in a file. */
public record Problem(Place place, String message) {
  @Override
  public String toString() {
    return place + ": " + PlainText.printable(message);
  }
}
