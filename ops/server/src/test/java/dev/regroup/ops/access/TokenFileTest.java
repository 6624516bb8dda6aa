package dev.regroup.ops.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TokenFileTest {
  @TempDir Path directory;

  @Test
  void keepsNoSecretAndFollowsTheFile() throws IOException {
    Path file = directory.resolve("tokens");
    String first = TokenFile.issue(file, Role.OPERATOR, "night shift");
    TokenFile tokens = TokenFile.open(file);
    String second = TokenFile.issue(file, Role.ROBOT, "007");

    assertThat(Files.readString(file)).doesNotContain(first, second);
    assertThat(tokens.callerOf(first)).hasValue(new Caller("night shift", List.of(Role.OPERATOR)));
    assertThat(tokens.callerOf(second)).hasValue(new Caller("007", List.of(Role.ROBOT)));

    Files.write(file, Files.readAllLines(file).subList(1, 2));
    assertThat(tokens.callerOf(first)).isEmpty();
    assertThat(tokens.callerOf(second)).isPresent();

    Files.delete(file);
    assertThat(tokens.callerOf(second)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsAndExtendsAFileThatAnEditorSavedAgain(String encoding) throws IOException {
    Path file = directory.resolve("tokens");
    String first = TokenFile.issue(file, Role.VIEWER, "café");
    String saved = Files.readString(file).replace("\n", "\r\n").replace(' ', '\u00a0');
    Files.writeString(file, "\uFEFF" + saved, Charset.forName(encoding));
    String second = TokenFile.issue(file, Role.ROBOT, "r1");

    TokenFile tokens = TokenFile.open(file);
    assertThat(tokens.callerOf(first)).hasValue(new Caller("café", List.of(Role.VIEWER)));
    assertThat(tokens.callerOf(second)).isPresent();
  }

  @Test
  void namesTheLineThatIsWrong() throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("tokens"), "# staff\n\nsha256:" + "0".repeat(64) + " admin x\n");
    assertThatThrownBy(() -> TokenFile.open(file)).hasMessageStartingWith(file + ":3: expected");
  }
}
