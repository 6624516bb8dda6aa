package dev.regroup.ops.mission;

import dev.regroup.automata.Translation;
import dev.regroup.hoa.AutomatonWriter;
import dev.regroup.ltl.BuchiAutomaton;
import dev.regroup.ltl.Formula;
import dev.regroup.mission.Mission;
import dev.regroup.ops.cli.ExitCode;
import dev.regroup.ops.cli.Subcommand;
import dev.regroup.reading.MissionFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "automaton", description = "Prints the Büchi automaton of a mission's formula.")
final class AutomatonCommand extends Subcommand {
  enum Format {
    HOA,
    DOT
  }

  @Mixin MissionArgument argument = new MissionArgument();

  @Option(
      names = "--format",
      paramLabel = "hoa|dot",
      description = "For Owl and Spot, or for Graphviz. Default: hoa.")
  Format format = Format.HOA;

  @Override
  public Integer call() {
    MissionFile file = argument.readForPlanning(err());
    Mission mission = file.mission();
    BuchiAutomaton automaton =
        file.planning(
            () ->
                mission.specification() instanceof Formula formula
                    ? Translation.toBuchi(formula)
                    : (BuchiAutomaton) mission.specification());
    out()
        .print(
            switch (format) {
              case HOA -> AutomatonWriter.hoa(automaton, mission.id());
              case DOT -> AutomatonWriter.dot(automaton, mission.id());
            });
    return ExitCode.DONE;
  }
}
