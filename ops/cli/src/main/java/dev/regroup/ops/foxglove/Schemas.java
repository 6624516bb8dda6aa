package dev.regroup.ops.foxglove;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.regroup.ops.http.Json;
import java.util.Map;
import java.util.stream.Collectors;

/** The Foxglove message types that Regroup writes, with the types inside them. */
final class Schemas {
  /** Each line has a type, and then its fields. A field with no type is a number. */
  private static final Map<String, String> FIELDS =
      """
      Time sec:integer nsec:integer
      Vector3 x y z
      Quaternion x y z w
      Color r g b a
      Pose position:Vector3 orientation:Quaternion
      PosesInFrame timestamp:Time frame_id:string poses:Pose[]
      FrameTransform timestamp:Time parent_frame_id:string child_frame_id:string \
      translation:Vector3 rotation:Quaternion
      FrameTransforms transforms:FrameTransform[]
      Log timestamp:Time level:integer message:string name:string file:string line:integer
      SceneUpdate deletions:Deletion[] entities:Entity[]
      Deletion timestamp:Time type:integer id:string
      Entity timestamp:Time frame_id:string id:string lifetime:Time frame_locked:boolean \
      metadata:Pair[] arrows:Arrow[] cubes:Solid[] spheres:Solid[] cylinders:Cylinder[] \
      lines:Line[] triangles:Triangles[] texts:Text[] models:Model[]
      Pair key:string value:string
      Arrow pose:Pose shaft_length shaft_diameter head_length head_diameter color:Color
      Solid pose:Pose size:Vector3 color:Color
      Cylinder pose:Pose size:Vector3 bottom_scale top_scale color:Color
      Line type:integer pose:Pose thickness scale_invariant:boolean points:Vector3[] color:Color \
      colors:Color[] indices:integer[]
      Triangles pose:Pose points:Vector3[] color:Color colors:Color[] indices:integer[]
      Text pose:Pose billboard:boolean font_size scale_invariant:boolean color:Color text:string
      Model pose:Pose scale:Vector3 color:Color override_color:boolean url:string \
      media_type:string data:bytes
      """
          .lines()
          .map(line -> line.split(" ", 2))
          .collect(Collectors.toUnmodifiableMap(parts -> parts[0], parts -> parts[1]));

  private Schemas() {}

  /** A type as JSON Schema, without references, which Foxglove does not follow. */
  static ObjectNode of(String type) {
    ObjectNode schema = Json.object();
    if (type.endsWith("[]")) {
      return schema.put("type", "array").set("items", of(type.substring(0, type.length() - 2)));
    } else if (type.equals("bytes")) {
      return schema.put("type", "string").put("contentEncoding", "base64");
    } else if (Character.isLowerCase(type.charAt(0))) {
      return schema.put("type", type);
    }
    ObjectNode properties = schema.put("type", "object").putObject("properties");
    for (String field : requireNonNull(FIELDS.get(type), type).split(" ", -1)) {
      String[] parts = field.split(":", 2);
      properties.set(parts[0], of(parts.length == 1 ? "number" : parts[1]));
    }
    return schema;
  }
}
