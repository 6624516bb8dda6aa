package dev.regroup.mavlink.wire;

import dev.regroup.reading.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;

/** The 32 bytes that the gateway shares with its vehicles. */
public final class SecretKey {
  final byte[] bytes;

  private SecretKey(byte[] bytes) {
    this.bytes = bytes;
  }

  /**
   * Reads 64 hexadecimal digits.
   *
   * @throws IllegalArgumentException if the text is anything else; the message does not repeat it
   */
  public static SecretKey parse(String text) {
    if (!text.strip().matches("\\p{XDigit}{64}")) {
      throw new IllegalArgumentException(
          "a MAVLink key is 64 hexadecimal digits, and nothing else");
    }
    return new SecretKey(HexFormat.of().parseHex(text.strip()));
  }

  /** Reads a key's file as by {@link #parse}. It is read once, so it may be a pipe. */
  public static SecretKey read(Path file) throws IOException {
    return parse(TextFile.read(file));
  }
}
