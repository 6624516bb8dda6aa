package dev.regroup.ops.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;

/** Keys as text, in the form that OpenSSL reads and writes. */
final class Pem {
  private static final int LONGEST_FILE = 1 << 16;

  private Pem() {}

  static String encode(String label, byte[] key) {
    String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(key);
    return "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n";
  }

  static byte[] read(Path file, String label) throws IOException {
    String text;
    try (InputStream in = Files.newInputStream(file)) {
      // Without its zeros, ASCII saved as UTF-16 is ASCII again.
      text = new String(in.readNBytes(LONGEST_FILE), UTF_8).replace("\0", "");
    }
    String begin = "-----BEGIN " + label + "-----";
    int start = text.indexOf(begin);
    int end = text.indexOf("-----END " + label + "-----", start + begin.length());
    if (start < 0 || end < 0) {
      throw new IOException("it has no block that starts with " + begin);
    }
    try {
      return Base64.getMimeDecoder().decode(text.substring(start + begin.length(), end));
    } catch (IllegalArgumentException e) {
      throw new IOException("its key is not in Base64", e);
    }
  }
}
