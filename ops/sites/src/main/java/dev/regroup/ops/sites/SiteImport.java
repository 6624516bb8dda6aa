package dev.regroup.ops.sites;

import com.fasterxml.jackson.databind.JsonNode;
import dev.regroup.mission.Mission;
import dev.regroup.reading.DataFile;
import dev.regroup.reading.DataValue;
import dev.regroup.reading.InvalidInputException;
import dev.regroup.reading.MissionReader;
import dev.regroup.reading.Place;
import java.io.IOException;
import java.util.List;

/**
 * A mission to start from, made of a site map.
 *
 * @param yaml the mission's file, with comments
 * @param workspace the file's {@code workspace}
 * @param notes what was left out or changed, a sentence each
 */
public record SiteImport(Mission mission, String yaml, JsonNode workspace, List<String> notes) {
  /** Finds the image that a ROS map names. */
  public interface Images {
    byte[] read(String name) throws IOException;
  }

  /**
   * Tells the format by the content.
   *
   * @param name what messages call the file; the mission's id is made of it
   * @throws InvalidInputException with the place and the cause
   * @throws ChoiceNeeded if the choice leaves other than one level and one graph
   */
  public static SiteImport of(String name, byte[] bytes, Choice choice, Images images) {
    if (MapImage.isImage(bytes)) {
      throw DataFile.refusal(
          new Place(name, 1, 1), "an image has no scale; import the map's YAML file that names it");
    }
    Notes notes = new Notes();
    Site site = read(name, new DataFile(name, bytes), choice, images, notes);
    JsonNode workspace = WorkspaceJson.of(site.workspace());
    String yaml = MissionYaml.of(name, site, workspace, notes.sentences());
    try {
      return new SiteImport(
          MissionReader.read(name, yaml).mission(), yaml, workspace, notes.sentences());
    } catch (InvalidInputException e) {
      String cause = "its mission would be refused: " + e.problems().get(0).message();
      throw e.tooLarge()
          ? DataFile.pastLimit(name, cause)
          : DataFile.refusal(new Place(name, 1, 1), cause);
    }
  }

  private static Site read(String name, DataFile file, Choice choice, Images images, Notes notes) {
    if (MovingAiMap.matches(file.text())) {
      choice.requireNone("a MovingAI map");
      return MovingAiMap.read(name, file.text(), notes);
    }
    DataValue root = file.parse();
    if (root.has("layouts")) {
      return LifLayouts.read(root, choice, notes);
    } else if (root.has("levels")) {
      return RmfNavGraph.matches(root)
          ? RmfNavGraph.read(root, choice, notes)
          : RmfBuilding.read(root, choice, notes);
    } else if (root.has("features")) {
      choice.requireNone("a Nav2 route graph");
      return Nav2Graph.read(root, notes);
    } else if (root.has("image")) {
      choice.requireNone("a ROS map");
      return RosMap.read(root, images, notes);
    } else if (root.has("model")) {
      choice.requireNone("an openTCS plant model");
      return OpenTcsModel.read(root.get("model"), notes);
    }
    throw root.refusal(
        "this is no Open-RMF building or nav graph ('levels'), LIF 1.0 file ('layouts'), Nav2 route"
            + " graph ('features'), ROS map ('image'), openTCS plant model (<model>) or MovingAI"
            + " map ('type octile')");
  }
}
