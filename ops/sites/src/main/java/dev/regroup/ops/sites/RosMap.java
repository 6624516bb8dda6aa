package dev.regroup.ops.sites;

import dev.regroup.reading.DataValue;
import dev.regroup.text.PlainText;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import org.locationtech.jts.geom.util.AffineTransformation;

/** Reads a map of ROS's {@code map_server}. Cells that are occupied or unknown are blocked. */
final class RosMap {
  private static final double FINEST = 0.001;

  private RosMap() {}

  static Site read(DataValue root, SiteImport.Images images, Notes notes) {
    double resolution = root.get("resolution").positive();
    if (resolution < FINEST) {
      throw root.get("resolution")
          .refusal("the resolution is finer than the limit of " + FINEST + " m");
    }
    List<DataValue> origin = root.get("origin").list(3);
    if (origin.size() > 3) {
      throw root.get("origin")
          .refusal("the origin is [x, y, yaw]; a decimal comma splits a number in two");
    }
    DoublePredicate isFree = freeShades(root);
    DataValue name = root.get("image");
    MapImage image;
    try {
      image = MapImage.of(name.text(), images.read(name.text()));
    } catch (IOException e) {
      throw name.refusal(
          "cannot read the image " + PlainText.quoted(name.text()) + ": " + e.getMessage());
    }
    BitSet free = image.opaqueCells(isFree);
    if (free.isEmpty()) {
      throw name.refusal("no cell of the image is free; check 'negate', 'free_thresh' and 'mode'");
    }
    // Row 0 is the top, and the origin is the bottom left corner.
    AffineTransformation toMetres =
        AffineTransformation.translationInstance(0, -image.height())
            .scale(resolution, -resolution)
            .rotate(origin.get(2).number())
            .translate(origin.get(0).number(), origin.get(1).number());
    notes.say("The map names no places, so the region 'goal' is an example");
    Grid grid = new Grid(image.width(), image.height(), free, toMetres);
    return OpenFloor.of("a ROS map", name.text(), grid, resolution);
  }

  /** Of shades from 0 for black to 1 for white. */
  private static DoublePredicate freeShades(DataValue root) {
    String mode = root.find("mode").map(DataValue::text).orElse("trinary").toLowerCase(Locale.ROOT);
    if (mode.equals("raw")) {
      return shade -> shade == 0;
    } else if (!mode.equals("trinary") && !mode.equals("scale")) {
      throw root.get("mode").refusal("the mode must be trinary, scale or raw");
    }
    double threshold = root.get("free_thresh").notNegative();
    if (threshold >= 1) {
      throw root.get("free_thresh")
          .refusal("'free_thresh' must be below 1, or walls would be free");
    }
    boolean negated = root.find("negate").map(Flags::of).orElse(false);
    return shade -> (negated ? shade : 1 - shade) <= threshold;
  }
}
