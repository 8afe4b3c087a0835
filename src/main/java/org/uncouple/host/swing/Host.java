package org.uncouple.host.swing;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.sbml.jsbml.SBMLDocument;

/** A program that embeds an {@link UncouplePanel}. Both methods are called on the event thread. */
@API(status = API.Status.STABLE, since = "1.0")
public interface Host {
  /**
   * The document that the user is working on, or null if there is none. The panel copies it on
   * another thread straight afterwards, and never changes it.
   */
  @Nullable SBMLDocument currentDocument();

  /** Takes a new document that the user sends back: annotated, with results, or reduced. */
  void accept(SBMLDocument document);
}
