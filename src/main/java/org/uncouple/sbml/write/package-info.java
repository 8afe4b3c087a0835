/**
 * The SBML that uncouple writes, and reading it back: annotated, reduced and portable models, and
 * results. {@link org.uncouple.sbml.write.SbmlModel} is the way in.
 *
 * <p>Files are written as text and not through JSBML, whose writer reorders and drops things: an
 * annotated model is its input character for character, apart from our annotations.
 */
package org.uncouple.sbml.write;
