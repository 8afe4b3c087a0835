package org.uncouple.sbml;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Writes small SBML models for tests, with formulas in prefix form such as (times k X). */
final class Markup {
  static final String SYMBOLS = "http://www.sbml.org/sbml/symbols/";
  static final String CELL = list("Compartments", compartment("cell", 1));

  private Markup() {}

  static String level3(String attributes, String... content) {
    return """
        <?xml version="1.0" encoding="UTF-8"?>
        <sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
        <model id="m" %s>
        %s
        </model>
        </sbml>
        """
        .formatted(attributes, String.join("\n", content));
  }

  static String level2(int version, String... content) {
    return """
        <sbml xmlns="http://www.sbml.org/sbml/level2%s" level="2" version="%d">
        <model id="m">%s</model></sbml>
        """
        .formatted(version == 1 ? "" : "/version" + version, version, String.join("\n", content));
  }

  /** X, which starts at 3, is made at the given rate; k is 2. */
  static String birth(String law, String... more) {
    return level3(
        "",
        CELL,
        list("Species", amount("X", 3)),
        list("Parameters", parameter("k", 2)),
        list("Reactions", reaction("birth", " -> X", law)),
        String.join("\n", more));
  }

  static String list(String kind, String... members) {
    return "<listOf%s>%s</listOf%s>".formatted(kind, String.join("\n", members), kind);
  }

  static String compartment(String id, double size) {
    return "<compartment id='%s' size='%s' constant='false'/>".formatted(id, size);
  }

  static String amount(String id, double value) {
    return species(id, "initialAmount='" + value + "' hasOnlySubstanceUnits='true'");
  }

  static String concentration(String id, double value) {
    return species(id, "initialConcentration='" + value + "' hasOnlySubstanceUnits='false'");
  }

  static String species(String id, String attributes) {
    return "<species id='%s' compartment='cell' %s/>".formatted(id, attributes);
  }

  static String parameter(String id, double value) {
    return "<parameter id='%s' value='%s' constant='false'/>".formatted(id, value);
  }

  static String unit(String id, String attributes) {
    return "<unitDefinition id='%s'>%s</unitDefinition>"
        .formatted(id, list("Units", "<unit " + attributes + "/>"));
  }

  /** An "assignment" or a "rate" rule. */
  static String rule(String kind, String variable, String formula) {
    return "<%sRule variable='%s'>%s</%sRule>".formatted(kind, variable, math(formula), kind);
  }

  static String function(String id, List<String> arguments, String body) {
    StringBuilder lambda = new StringBuilder("<lambda>");
    arguments.forEach(name -> lambda.append("<bvar><ci>").append(name).append("</ci></bvar>"));
    return "<functionDefinition id='%s'>%s</functionDefinition>"
        .formatted(id, math(lambda + content(body) + "</lambda>"));
  }

  static String event(String attributes, String parts, String variable, String value) {
    String assignment =
        "<eventAssignment variable='%s'>%s</eventAssignment>".formatted(variable, math(value));
    return "<event id='e' %s>%s%s</event>"
        .formatted(attributes, parts, list("EventAssignments", assignment));
  }

  static String holding(String element, String formula) {
    return "<%s>%s</%s>".formatted(element, math(formula), element);
  }

  /** A scheme is such as "2 A + B -> C", or "A = B" if it is reversible. */
  static String reaction(String id, String scheme, String law) {
    String[] sides = scheme.split("->|=", -1);
    return "<reaction id='%s' reversible='%s'>%s%s%s</reaction>"
        .formatted(
            id,
            scheme.contains("="),
            side("Reactants", sides[0]),
            side("Products", sides[1]),
            holding("kineticLaw", law));
  }

  private static String side(String kind, String terms) {
    if (terms.isBlank()) {
      return "";
    }
    StringBuilder references = new StringBuilder();
    for (String term : terms.split("\\+", -1)) {
      String[] words = term.strip().split(" ", -1);
      references.append(
          "<speciesReference species='%s' stoichiometry='%s'/>"
              .formatted(words[words.length - 1], words.length > 1 ? words[0] : "1"));
    }
    return list(kind, references.toString());
  }

  static String math(String formula) {
    return "<math xmlns='http://www.w3.org/1998/Math/MathML'>" + content(formula) + "</math>";
  }

  /** MathML stays as it is. A word with @ is a csymbol, and a call with : names a function. */
  private static String content(String formula) {
    if (formula.startsWith("<")) {
      return formula;
    }
    StringBuilder out = new StringBuilder();
    Deque<String> open = new ArrayDeque<>();
    for (String word : formula.replace(")", " )").split("\\s+", -1)) {
      if (word.equals(")")) {
        out.append("</").append(open.pop()).append('>');
      } else if (word.matches("\\((piecewise|piece|otherwise|degree|logbase)")) {
        open.push(word.substring(1));
        out.append('<').append(open.peek()).append('>');
      } else if (word.startsWith("(")) {
        open.push("apply");
        String head = word.substring(1);
        out.append("<apply>");
        out.append(head.matches("[:@].*") ? leaf(head.replace(":", "")) : "<" + head + "/>");
      } else {
        out.append(leaf(word));
      }
    }
    return out.toString();
  }

  private static String leaf(String word) {
    if (word.startsWith("@")) {
      return "<csymbol definitionURL='" + SYMBOLS + word.substring(1) + "'>t</csymbol>";
    }
    return word.matches("-?\\d.*") ? "<cn>" + word + "</cn>" : "<ci>" + word + "</ci>";
  }
}
