package dev.regroup.reading;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.LocatorImpl;

/**
 * Parses XML. An element is a mapping of its attributes and children, placed at the end of its
 * start tag; its text is dropped. A DOCTYPE is refused, so there is no entity to resolve.
 */
final class XmlTree extends Tree {
  private static final String NO_DOCTYPE = "http://apache.org/xml/features/disallow-doctype-decl";

  XmlTree(Source source) {
    super(source);
  }

  /** A mapping that holds the root element. */
  Node root() {
    Elements elements = new Elements();
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      factory.setFeature(NO_DOCTYPE, true);
      factory.newSAXParser().parse(new InputSource(new StringReader(source.text())), elements);
    } catch (SAXParseException e) {
      String cause = String.valueOf(e.getMessage());
      throw InvalidInputException.at(
          new Place(
              source.name(), Math.max(1, e.getLineNumber()), Math.max(1, e.getColumnNumber())),
          cause.contains(NO_DOCTYPE)
              ? "a DOCTYPE is not read, since it can refer to other files; remove it"
              : "invalid XML: " + cause);
    } catch (SAXException | IOException e) {
      throw InvalidInputException.at(source.placeAt(0), "invalid XML: " + e.getMessage());
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
    return new Node.Mapping(elements.open.getLast(), 1, 1);
  }

  private final class Elements extends DefaultHandler {
    final Deque<List<Node>> open = new ArrayDeque<>(List.of(new ArrayList<>()));
    private Locator at = new LocatorImpl();

    @Override
    public void setDocumentLocator(Locator locator) {
      at = locator;
    }

    @Override
    public void startElement(String uri, String name, String prefixed, Attributes attributes) {
      int line = at.getLineNumber();
      int column = at.getColumnNumber();
      count(1, open.size(), line, column);
      List<Node> items = new ArrayList<>();
      for (int i = 0; i < attributes.getLength(); i++) {
        count(1, open.size(), line, column);
        items.add(new Node.Scalar(attributes.getLocalName(i), false, line, column));
        items.add(new Node.Scalar(attributes.getValue(i), false, line, column));
      }
      open.getFirst().add(new Node.Scalar(name, false, line, column));
      open.getFirst().add(new Node.Mapping(items, line, column));
      open.push(items);
    }

    @Override
    public void endElement(String uri, String name, String prefixed) {
      open.pop();
    }
  }
}
