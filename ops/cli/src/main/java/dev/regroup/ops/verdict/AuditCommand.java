package dev.regroup.ops.verdict;

import dev.regroup.narration.Summary;
import dev.regroup.ops.audit.Audit;
import dev.regroup.ops.audit.PartChain;
import dev.regroup.ops.audit.Verdict;
import dev.regroup.ops.audit.VerdictJson;
import dev.regroup.ops.audit.VerdictText;
import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.cli.Subcommand;
import dev.regroup.ops.cli.Table;
import dev.regroup.ops.recording.RecordingException;
import dev.regroup.ops.recording.Signer;
import dev.regroup.text.PlainText;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "audit",
    description = "Checks that a recording is intact, and that its decisions were right.")
final class AuditCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "The recording, or several parts of one history in their order.")
  List<Path> files = List.of();

  @Option(
      names = "--key",
      paramLabel = "KEY",
      description = "Who must have signed it: a public key file, or its fingerprint.")
  @Nullable String key;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write the report there, as one page with a map and a timeline.")
  @Nullable Path html;

  @Option(names = "--json", description = "Print each verdict as one line of JSON.")
  boolean json;

  @Override
  public Integer call() {
    String signer = key == null ? null : fingerprintOf(key);
    if (html != null && files.size() > 1) {
      throw CommandFailure.badInput("--html takes one recording");
    }
    PartChain chain = new PartChain();
    List<Path> failed = new ArrayList<>();
    for (Path file : files) {
      Verdict verdict = chain.next(audit(file, signer));
      if (json) {
        out().println(VerdictJson.of(verdict));
      } else {
        out().print(files.size() > 1 ? PlainText.printable(file.toString()) + ":\n" : "");
        print(verdict, out());
        out().print(files.size() > 1 ? "\n" : "");
      }
      if (html != null) {
        try {
          Files.writeString(html, VerdictPage.of(verdict));
        } catch (IOException e) {
          throw CommandFailure.cannotWrite(html, e);
        }
      }
      if (!verdict.passed()) {
        failed.add(file);
      }
    }
    if (files.size() > 1 && !json) {
      out()
          .println(
              failed.isEmpty()
                  ? "All "
                      + files.size()
                      + " recordings passed, and each begins where the one before ends."
                  : PlainText.printable(
                      "These failed: "
                          + PlainText.list(failed.stream().map(Path::toString).toList(), 10)
                          + "."));
    }
    return failed.isEmpty() ? ExitCode.DONE : ExitCode.FAILED;
  }

  private Verdict audit(Path file, @Nullable String signer) {
    try {
      if (html != null && Files.exists(html) && Files.isSameFile(html, file)) {
        throw CommandFailure.badInput("--html would overwrite the recording");
      }
      return Audit.of(Files.newInputStream(file), signer);
    } catch (IOException e) {
      throw CommandFailure.cannotRead(file, e);
    } catch (RecordingException e) {
      throw CommandFailure.badInput(file + ": " + e.getMessage());
    }
  }

  private static String fingerprintOf(String key) {
    try {
      return key.matches("\\p{XDigit}{64}")
          ? key.toLowerCase(Locale.ROOT)
          : Signer.read(Path.of(key)).fingerprint();
    } catch (IOException e) {
      throw CommandFailure.cannotRead(Path.of(key), e);
    }
  }

  private static void print(Verdict verdict, PrintWriter out) {
    Verdict.Evidence evidence = verdict.evidence();
    if (evidence != null) {
      Summary.of(evidence.mission(), evidence.trace()).forEach(out::println);
      out.println();
      Table checks = new Table("Check", "Result", "");
      VerdictText.rows(verdict, evidence)
          .forEach(row -> checks.row(row.title(), row.mark(), row.detail()));
      checks.print(out);
      for (Verdict.Waived waived : evidence.waived()) {
        out.println("\n" + VerdictText.heading(waived));
        VerdictText.story(evidence.mission(), waived).forEach(line -> out.println("  " + line));
      }
      for (VerdictText.Remarks remarks : VerdictText.remarks(evidence)) {
        out.println("\n" + remarks.title() + ":");
        remarks.lines().forEach(line -> out.println("  " + line));
      }
      out.println();
    }
    verdict
        .findings()
        .forEach(finding -> out.println("record " + finding.record() + ": " + finding.message()));
    out.println(VerdictText.conclusion(verdict));
  }
}
