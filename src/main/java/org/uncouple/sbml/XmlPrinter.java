package org.uncouple.sbml;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;

/** Prints elements, declaring each namespace wherever mending or moving them made that needed. */
final class XmlPrinter {
  private final StringBuilder out = new StringBuilder(XmlText.DECLARATION).append('\n');

  private XmlPrinter() {}

  static String print(XmlElement root) {
    XmlPrinter printer = new XmlPrinter();
    printer.element(root, Map.of("", "", "xml", XMLConstants.XML_NS_URI));
    return printer.out.append('\n').toString();
  }

  private void element(XmlElement element, Map<String, String> outer) {
    Map<String, String> declared = new LinkedHashMap<>(element.declarations);
    declare(element.prefix, element.namespace, outer, declared);
    for (QName attribute : element.attributes.keySet()) {
      if (!attribute.getPrefix().isEmpty()) {
        declare(attribute.getPrefix(), attribute.getNamespaceURI(), outer, declared);
      }
    }
    String tag = qualified(element.prefix, element.name);
    out.append('<').append(tag);
    declared.forEach(
        (prefix, uri) -> attribute(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix, uri));
    element.attributes.forEach(
        (name, value) -> attribute(qualified(name.getPrefix(), name.getLocalPart()), value));
    if (element.content.isEmpty()) {
      out.append("/>");
      return;
    }
    Map<String, String> scope = outer;
    if (!declared.isEmpty()) {
      scope = new HashMap<>(outer);
      scope.putAll(declared);
    }
    out.append('>');
    for (Object item : element.content) {
      if (item instanceof XmlElement child) {
        element(child, scope);
      } else {
        escaped((String) item, false);
      }
    }
    out.append("</").append(tag).append('>');
  }

  private static void declare(
      String prefix, String uri, Map<String, String> outer, Map<String, String> declared) {
    if (!uri.equals(declared.getOrDefault(prefix, outer.get(prefix)))) {
      declared.put(prefix, uri);
    }
  }

  private static String qualified(String prefix, String name) {
    return prefix.isEmpty() ? name : prefix + ":" + name;
  }

  private void attribute(String name, String value) {
    out.append(' ').append(name).append("=\"");
    escaped(value, true);
    out.append('"');
  }

  private void escaped(String text, boolean quoted) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '<' || c == '>' || c == '&' || c == '\r' || (quoted && (c == '"' || c < ' '))) {
        out.append("&#").append((int) c).append(';');
      } else {
        out.append(c);
      }
    }
  }
}
