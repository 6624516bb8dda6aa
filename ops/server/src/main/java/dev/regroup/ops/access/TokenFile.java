package dev.regroup.ops.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.regroup.reading.TextFile;
import dev.regroup.schemas.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The tokens that a server accepts, one per line: {@code sha256:HASH ROLE NAME}. The file holds no
 * secret. It is read again when it changes, so tokens come and go without a restart.
 */
public final class TokenFile {
  private static final Logger LOG = LoggerFactory.getLogger(TokenFile.class);
  private static final Pattern LINE = Pattern.compile("sha256:(\\p{XDigit}{64})\\h+(\\H+)\\h+(.+)");

  private final Path file;
  private List<Object> version = List.of();
  private Map<String, Caller> callers = Map.of();

  private TokenFile(Path file) {
    this.file = file;
  }

  /** Reads the file, and refuses it if any line is wrong. */
  public static TokenFile open(Path file) throws IOException {
    TokenFile tokens = new TokenFile(file);
    List<String> errors = tokens.refresh();
    if (!errors.isEmpty()) {
      throw new IllegalArgumentException(String.join("\n", errors));
    }
    return tokens;
  }

  /** Makes a token, adds its hash to the file, and returns it. */
  public static String issue(Path file, Role role, String name) throws IOException {
    byte[] secret = new byte[32];
    new SecureRandom().nextBytes(secret);
    String token = "rg_" + Base64.getUrlEncoder().withoutPadding().encodeToString(secret);
    String before = Files.exists(file) ? TextFile.read(file) : "";
    if (!before.isEmpty() && new String(Files.readAllBytes(file), UTF_8).contains("\0")) {
      // It was saved as UTF-16 or UTF-32, which a line in UTF-8 would spoil.
      Files.writeString(file, before);
    }
    String start = before.isEmpty() || before.endsWith("\n") ? "" : "\n";
    Files.writeString(
        file,
        start + "sha256:" + hash(token) + " " + role.word() + " " + name + "\n",
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
    return token;
  }

  Optional<Caller> callerOf(String token) {
    return Optional.ofNullable(current().get(hash(token)));
  }

  /** A wrong line shuts out its own token only; a file that cannot be read shuts out all. */
  private synchronized Map<String, Caller> current() {
    try {
      refresh().forEach(error -> LOG.warn("{}", error));
    } catch (IOException e) {
      if (!version.isEmpty()) {
        LOG.error("Cannot read {}, so no token is accepted: {}", file, e.toString());
      }
      version = List.of();
      callers = Map.of();
    }
    return callers;
  }

  private List<String> refresh() throws IOException {
    BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
    List<Object> seen = List.of(now.lastModifiedTime(), now.size());
    if (seen.equals(version)) {
      return List.of();
    }
    List<String> lines = TextFile.read(file).replace("\uFEFF", "").lines().toList();
    Map<String, Caller> read = new HashMap<>();
    List<String> errors = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      Matcher parts = LINE.matcher(line);
      Optional<Role> role = parts.matches() ? roleNamed(parts.group(2)) : Optional.empty();
      if (role.isPresent()) {
        read.put(
            parts.group(1).toLowerCase(Locale.ROOT),
            new Caller(parts.group(3), List.of(role.get())));
      } else {
        errors.add(
            "%s:%d: expected 'sha256:HASH ROLE NAME', with the role viewer, operator, robot or bridge"
                .formatted(file, i + 1));
      }
    }
    version = seen;
    callers = read;
    return errors;
  }

  private static Optional<Role> roleNamed(String word) {
    return Arrays.stream(Role.values()).filter(role -> role.word().equals(word)).findFirst();
  }

  private static String hash(String token) {
    return Sha256.hex(token.getBytes(UTF_8));
  }
}
