package org.uncouple.sbml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/** One element of a file on its way to JSBML, which can be checked and mended. */
final class XmlElement {
  final String name;
  final int line;
  final Map<QName, String> attributes = new LinkedHashMap<>(4);

  /** Elements and strings, in order. */
  final List<Object> content = new ArrayList<>(0);

  String namespace;
  String prefix = "";

  /** The prefixes that it declares, with their namespaces. */
  Map<String, String> declarations = Map.of();

  XmlElement(String namespace, String name, int line) {
    this.namespace = namespace;
    this.name = name;
    this.line = line;
  }

  @Nullable String get(String attribute) {
    return attributes.get(new QName(attribute));
  }

  void set(String attribute, String value) {
    attributes.put(new QName(attribute), value);
  }

  void unset(String attribute) {
    attributes.remove(new QName(attribute));
  }

  List<XmlElement> children() {
    List<XmlElement> children = new ArrayList<>(content.size());
    for (Object item : content) {
      if (item instanceof XmlElement child) {
        children.add(child);
      }
    }
    return children;
  }

  @Nullable XmlElement child(String childName) {
    for (Object item : content) {
      if (item instanceof XmlElement child && child.name.equals(childName)) {
        return child;
      }
    }
    return null;
  }

  /** The members of one of its lists, without the list's own notes and annotation. */
  List<XmlElement> list(String listName) {
    XmlElement list = child(listName);
    return list == null
        ? List.of()
        : list.children().stream().filter(e -> !e.isCommentary()).toList();
  }

  boolean isCommentary() {
    return name.equals("notes") || name.equals("annotation") || name.equals("message");
  }

  /** Visits it and all below it, parents first, leaving out notes and annotations. */
  void walk(Consumer<XmlElement> visitor) {
    visitor.accept(this);
    for (XmlElement child : children()) {
      if (!child.isCommentary()) {
        child.walk(visitor);
      }
    }
  }

  String text() {
    StringBuilder text = new StringBuilder();
    for (Object item : content) {
      if (item instanceof String part) {
        text.append(part);
      }
    }
    return text.toString().strip();
  }

  void replaceContent(List<?> items) {
    content.clear();
    content.addAll(items);
  }

  XmlElement copy() {
    XmlElement copy = new XmlElement(namespace, name, line);
    copy.prefix = prefix;
    copy.declarations = declarations;
    copy.attributes.putAll(attributes);
    for (Object item : content) {
      copy.content.add(item instanceof XmlElement child ? child.copy() : item);
    }
    return copy;
  }

  /** Such as "species 'A' (line 12)". */
  String describe() {
    String id = get("id") != null ? get("id") : get("name");
    return (id == null ? "<" + name + ">" : name + " '" + id + "'") + " (line " + line + ")";
  }
}
