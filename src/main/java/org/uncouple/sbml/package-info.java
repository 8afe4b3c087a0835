/**
 * Reads SBML: {@link org.uncouple.sbml.Documents} turns bytes into a JSBML document, and {@link
 * org.uncouple.sbml.Importer} turns that into a network in molecule counts.
 */
package org.uncouple.sbml;
