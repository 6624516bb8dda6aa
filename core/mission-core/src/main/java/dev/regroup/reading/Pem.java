package dev.regroup.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** Keys and certificates as text, in the form that OpenSSL reads and writes. */
@API(status = API.Status.INTERNAL)
public final class Pem {
  private static final int LONGEST_FILE = 4 << 20;

  private final String text;

  private Pem(String text) {
    this.text = text;
  }

  /** Only ASCII counts, so comments may be in any code page, and UTF-16 just loses its zeros. */
  public static Pem read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new Pem(new String(in.readNBytes(LONGEST_FILE), ISO_8859_1).replace("\0", ""));
    }
  }

  public static String encode(String label, byte[] content) {
    String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(content);
    return "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n";
  }

  public byte[] first(String label) throws IOException {
    return all(label).get(0);
  }

  boolean has(String part) {
    return text.contains(part);
  }

  /** At least one. */
  List<byte[]> all(String label) throws IOException {
    String begin = "-----BEGIN " + label + "-----";
    if (!has(begin)) {
      throw new IOException("it has no block that starts with " + begin);
    }
    List<byte[]> blocks = new ArrayList<>();
    for (Matcher block = Pattern.compile(begin + "([^-]*+)(-----END)?").matcher(text);
        block.find(); ) {
      if (block.group(2) == null) {
        throw new IOException("its " + label + " is cut off");
      }
      try {
        blocks.add(Base64.getMimeDecoder().decode(block.group(1)));
      } catch (IllegalArgumentException e) {
        throw new IOException("its " + label + " is not in Base64", e);
      }
    }
    return blocks;
  }
}
