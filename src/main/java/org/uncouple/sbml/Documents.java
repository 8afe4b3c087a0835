package org.uncouple.sbml;

import java.io.ByteArrayInputStream;
import java.util.function.Function;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.sbml.jsbml.SBMLDocument;
import org.sbml.jsbml.xml.parsers.ParserManager;
import org.sbml.jsbml.xml.stax.SBMLReader;
import org.uncouple.network.Refusal;

/** Reads the bytes of an SBML file into a JSBML document. */
public final class Documents {
  private Documents() {}

  /** Makes JSBML's first use safe on any thread. Call it before any other use of JSBML. */
  public static synchronized void prepare() {
    ParserManager.getManager();
  }

  public static SBMLDocument read(byte[] bytes) {
    return read(bytes, unused -> null);
  }

  /**
   * Reads a file that may refer to others.
   *
   * @param siblings the bytes of a file that this one names by a relative path, or null
   */
  public static SBMLDocument read(byte[] bytes, Function<String, byte @Nullable []> siblings) {
    prepare();
    try {
      return new SBMLReader().readSBMLFromStream(new ByteArrayInputStream(bytes));
    } catch (XMLStreamException | RuntimeException e) {
      throw Refusal.invalid("This is not an SBML file: " + e.getMessage());
    }
  }
}
