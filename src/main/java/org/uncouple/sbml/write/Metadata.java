package org.uncouple.sbml.write;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Carries the notes, MIRIAM terms and foreign annotations of an input's elements over to a Level 3
 * model. Early levels allowed forms that Level 3 does not; those are wrapped, not dropped.
 */
final class Metadata {
  private static final String XHTML = "http://www.w3.org/1999/xhtml";
  private static final String WARNING_CLASS = "uncouple";
  private static final Pattern EARLIER_WARNING =
      Pattern.compile("<p [^>]*class=\"" + WARNING_CLASS + "\"[^>]*>[^<]*</p>");

  /** A metaid must be unique, so each element is carried over once. */
  private final Set<Element> carried = new HashSet<>();

  /** Ends the attributes of the element that is open, and adds notes and annotation. */
  void copy(@Nullable Element source, Xml out) {
    copy(source, "", new Xml(0), out);
  }

  /**
   * As {@link #copy}, for an element of another kind, which the source's SBO term would not fit.
   */
  void transfer(@Nullable Element source, Xml ours, Xml out) {
    write(source, false, "", ours, out);
  }

  /**
   * @param warning a paragraph to put first in the notes, or empty
   * @param ours our entries for the annotation
   */
  void copy(@Nullable Element source, String warning, Xml ours, Xml out) {
    write(source, true, warning, ours, out);
  }

  private void write(@Nullable Element from, boolean sameKind, String warning, Xml ours, Xml out) {
    Element source = from != null && carried.add(from) ? from : null;
    List<String> foreign = new ArrayList<>();
    Element notes = null;
    if (source != null) {
      out.with("metaid", source.attribute("metaid"));
      out.with("sboTerm", sameKind ? source.attribute("sboTerm") : null);
      notes = source.child("notes");
      sortAnnotations(source, foreign, ours);
    }
    writeNotes(notes == null || notes.content().isBlank() ? null : notes, warning, out);
    if (!foreign.isEmpty() || !ours.isEmpty()) {
      out.open("annotation");
      if (!ours.isEmpty()) {
        Format.wrap(ours, out);
      }
      foreign.forEach(out::line);
      out.close();
    }
  }

  /** Level 3 wants each child of an annotation in a namespace of its own. */
  private static void sortAnnotations(Element source, List<String> foreign, Xml ours) {
    Set<String> namespaces = new HashSet<>(Set.of(""));
    Format.entries(source, "foreign").forEach(entry -> ours.line(entry.dedented()));
    for (Element annotation : source.children("annotation")) {
      for (Element child : annotation.children()) {
        if (Format.owns(child)) {
          continue;
        }
        if (!Format.isSbml(child.namespace()) && namespaces.add(child.namespace())) {
          foreign.add(child.copy());
        } else {
          ours.open("foreign").line(child.dedented()).close();
        }
      }
    }
  }

  private static void writeNotes(@Nullable Element notes, String warning, Xml out) {
    String paragraph =
        warning.isEmpty()
            ? ""
            : "<p xmlns=\"%s\" class=\"%s\">%s</p>"
                .formatted(XHTML, WARNING_CLASS, Xml.escape(warning));
    if (notes != null) {
      out.open("notes").line(asXhtml(notes, paragraph)).close();
    } else if (!warning.isEmpty()) {
      out.open("notes").line("<body xmlns=\"" + XHTML + "\">" + paragraph + "</body>").close();
    }
  }

  private static String asXhtml(Element notes, String paragraph) {
    Element only = notes.children().size() == 1 ? notes.children().get(0) : null;
    if (only != null && only.namespace().equals(XHTML)) {
      Element body = only.name().equals("html") ? only.child("body") : only;
      if (body != null && body.name().equals("body") && !body.isOneTag()) {
        String whole = only.copy();
        int at = whole.length() - (only.end() - body.contentStart());
        return whole.substring(0, at) + paragraph + withoutWarning(whole.substring(at));
      }
    }
    return "<body xmlns=\"%s\"%s>%s%s</body>"
        .formatted(XHTML, notes.prefixesOfContent(), paragraph, withoutWarning(notes.content()));
  }

  private static String withoutWarning(String xhtml) {
    return EARLIER_WARNING.matcher(xhtml).replaceAll("");
  }
}
