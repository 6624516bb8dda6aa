package dev.regroup.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** Another tool's file, decoded and parsed as a mission is, and within the same limits. */
@API(status = API.Status.INTERNAL)
public final class DataFile {
  private static final Pattern XML = Pattern.compile("\\s*+<[^<]");
  private static final Pattern DECLARED_ENCODING =
      Pattern.compile("<\\?xml[^>]*\\sencoding\\s*=\\s*[\"']([\\w.-]+)");

  private final Source source;

  /** Takes Unicode, or the code page that an XML declaration names. */
  public DataFile(String name, byte[] bytes) {
    source = decode(name, bytes);
  }

  private static Source decode(String name, byte[] bytes) {
    try {
      return Source.decode(name, bytes);
    } catch (InvalidInputException notUnicode) {
      Matcher declared =
          DECLARED_ENCODING.matcher(new String(bytes, 0, Math.min(bytes.length, 200), ISO_8859_1));
      if (notUnicode.tooLarge() || !declared.lookingAt()) {
        throw notUnicode;
      }
      try {
        Charset charset = Charset.forName(declared.group(1));
        return Source.of(name, charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
      } catch (CharacterCodingException | IllegalArgumentException e) {
        throw notUnicode;
      }
    }
  }

  /** With no byte-order mark, and with line feeds for line ends. */
  public String text() {
    return source.text();
  }

  /** Parses it as XML, JSON or YAML, whichever it is. */
  public DataValue parse() {
    Node root = XML.matcher(text()).lookingAt() ? new XmlTree(source).root() : Tree.parse(source);
    return new DataValue(new Findings(source), root, "the file");
  }

  public static InvalidInputException refusal(Place place, String cause) {
    return InvalidInputException.at(place, cause);
  }

  /** For a file that is too large as a whole. */
  public static InvalidInputException pastLimit(String name, String cause) {
    return InvalidInputException.pastLimit(new Place(name, 1, 1), cause);
  }
}
