package org.uncouple.host.swing;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import org.sbml.jsbml.SBMLDocument;
import org.sbml.jsbml.SBMLWriter;

/** Models for the tests of the panel. */
final class Example {
  static final Path THREE_STAGE = Path.of("test-models/three-stage.xml");

  private Example() {}

  /** A cascade in which each species makes the next. */
  static String cascade(int size) {
    String species =
        "<species id='S%d' name='protein %<d' compartment='c' initialAmount='5' constant='false'"
            + " hasOnlySubstanceUnits='true' boundaryCondition='false'/>";
    String reaction =
        """
        <reaction id='%s%d' reversible='false'><listOf%s><speciesReference species='S%2$d'
        stoichiometry='1' constant='true'/></listOf%3$s><kineticLaw>
        <math xmlns='http://www.w3.org/1998/Math/MathML'>%s</math></kineticLaw></reaction>""";
    return "<sbml xmlns='http://www.sbml.org/sbml/level3/version2/core' level='3' version='2'>"
        + "<model id='cascade'><listOfCompartments><compartment id='c' size='1' constant='true'/>"
        + "</listOfCompartments><listOfSpecies>"
        + IntStream.range(0, size).mapToObj(species::formatted).collect(Collectors.joining())
        + "</listOfSpecies><listOfReactions>"
        + IntStream.range(0, size)
            .mapToObj(
                i ->
                    reaction.formatted(
                            "make",
                            i,
                            "Products",
                            i == 0 ? "<cn>5</cn>" : "<ci>S" + (i - 1) + "</ci>")
                        + reaction.formatted("lose", i, "Reactants", "<ci>S" + i + "</ci>"))
            .collect(Collectors.joining())
        + "</listOfReactions></model></sbml>";
  }

  static String text(SBMLDocument document) throws XMLStreamException {
    return new SBMLWriter().writeSBMLToString(document);
  }
}
