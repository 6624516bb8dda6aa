package dev.regroup.ops.mission;

import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.cli.Subcommand;
import dev.regroup.ops.drawing.MapSvg;
import dev.regroup.ops.sites.Choice;
import dev.regroup.ops.sites.ChoiceNeeded;
import dev.regroup.ops.sites.SiteImport;
import dev.regroup.reading.Limits;
import dev.regroup.text.PlainText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "import",
    description = "Prints a mission to start from, with a site's map as its workspace.")
final class ImportCommand extends Subcommand {
  @Parameters(
      paramLabel = "SITE",
      description =
          "An Open-RMF building or nav graph, an openTCS plant model, a LIF file, a Nav2 route"
              + " graph, a ROS map's YAML file or a MovingAI map.")
  Path site = Path.of("");

  @Option(names = "--level", paramLabel = "L", description = "The level, if there are several.")
  @Nullable String level;

  @Option(
      names = "--graph",
      paramLabel = "G",
      description = "The fleet's graph or the vehicle type, if there are several.")
  @Nullable String graph;

  @Option(names = "--json", description = "Print the workspace as JSON, and nothing else.")
  boolean json;

  @Option(names = "--svg", paramLabel = "FILE", description = "Also draw the map.")
  @Nullable Path svg;

  @Override
  public Integer call() {
    SiteImport imported;
    try {
      imported = SiteImport.of(site.toString(), read(site), new Choice(level, graph), this::image);
    } catch (ChoiceNeeded e) {
      String advice = e.choices().isEmpty() ? "; leave out --" : "; choose one with --";
      throw CommandFailure.badInput(site + ": " + e.getMessage() + advice + e.option());
    }
    if (svg != null) {
      try {
        Files.writeString(svg, MapSvg.ofFloor(imported.mission()));
      } catch (IOException e) {
        throw CommandFailure.cannotWrite(svg, e);
      }
    }
    imported.notes().forEach(note -> err().println("note: " + PlainText.printable(note)));
    out().print(json ? "{\"workspace\":" + imported.workspace() + "}\n" : imported.yaml());
    return ExitCode.DONE;
  }

  /** A map often names its image by a path on the machine that saved it, and has it beside it. */
  private byte[] image(String name) throws IOException {
    try {
      Path named = site.resolveSibling(name);
      Path beside = site.resolveSibling(name.replaceFirst("(?s)^.*[/\\\\]", ""));
      for (Path file : List.of(named, beside)) {
        if (Files.isRegularFile(file)) {
          return read(file);
        }
      }
      throw new IOException("there is no file " + named);
    } catch (InvalidPathException e) {
      throw new IOException(e.getReason(), e);
    }
  }

  private byte[] read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      if (svg != null && Files.exists(svg) && Files.isSameFile(svg, file)) {
        throw CommandFailure.badInput("--svg would overwrite " + file);
      }
      return in.readNBytes(Limits.FILE_BYTES + 1);
    } catch (IOException e) {
      throw CommandFailure.cannotRead(file, e);
    }
  }
}
