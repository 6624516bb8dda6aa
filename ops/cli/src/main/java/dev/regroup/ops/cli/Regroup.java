package dev.regroup.ops.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.regroup.mission.UnplannableException;
import dev.regroup.reading.InvalidInputException;
import dev.regroup.text.PlainText;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The root command. It turns every failure into a message and an {@link ExitCode}. */
@Command(
    name = "regroup",
    description = "Plans and flies missions for robot fleets, and regroups when robots fail.",
    mixinStandardHelpOptions = true,
    versionProvider = Regroup.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    synopsisSubcommandLabel = "COMMAND",
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Done, with waivers too.",
      "1:An operation or an audit failed.",
      "2:Bad input.",
      "3:The mission is blocked."
    })
public final class Regroup {
  private Regroup() {}

  public static void main(String[] arguments) {
    System.exit(execute(writerOn(FileDescriptor.out), writerOn(FileDescriptor.err), arguments));
  }

  /** Runs one command line, and returns its exit code. */
  public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    int code;
    try {
      code = parser(out, err, arguments).execute(arguments);
    } catch (OutOfMemoryError e) {
      err.println("error: out of memory. Allow more with JAVA_OPTS=-Xmx4g, for example.");
      code = ExitCode.FAILED;
    } catch (StackOverflowError e) {
      code = report(e, err);
    }
    if (out.checkError() && code == ExitCode.DONE) {
      err.println("error: cannot write to standard output");
      code = ExitCode.FAILED;
    }
    err.flush();
    return code;
  }

  /** The release, as in the jar's manifest. */
  public static String version() {
    String version = Regroup.class.getPackage().getImplementationVersion();
    return version == null ? "unreleased" : version;
  }

  private static CommandLine parser(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine parser = new CommandLine(new Regroup());
    Subcommands.neededFor(arguments).forEach(parser::addSubcommand);
    return parser
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((misuse, given) -> reportMisuse(misuse, err))
        .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err));
  }

  private static int reportMisuse(ParameterException misuse, PrintWriter err) {
    CommandLine command = misuse.getCommandLine();
    if (command.getParent() == null && !(misuse instanceof UnmatchedArgumentException)) {
      command.usage(err);
      return ExitCode.BAD_INPUT;
    }
    printError(String.valueOf(misuse.getMessage()), err);
    UnmatchedArgumentException.printSuggestions(misuse, err);
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.BAD_INPUT;
  }

  private static int report(Throwable failure, PrintWriter err) {
    if (System.getenv("REGROUP_DEBUG") != null) {
      failure.printStackTrace(err);
    }
    if (failure instanceof CommandFailure expected) {
      printError(String.valueOf(expected.getMessage()), err);
      return expected.exitCode();
    } else if (failure instanceof UnplannableException
        || failure instanceof InvalidInputException) {
      printError(String.valueOf(failure.getMessage()), err);
      return ExitCode.BAD_INPUT;
    }
    printError(failure + " (set REGROUP_DEBUG=1 for the stack trace)", err);
    return ExitCode.FAILED;
  }

  private static void printError(String message, PrintWriter err) {
    message.lines().forEach(line -> err.println("error: " + PlainText.printable(line)));
  }

  private static PrintWriter writerOn(FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8)), true);
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"regroup " + version()};
    }
  }
}
