/**
 * COPASI as a host: the entry in CopasiUI's Tools menu, and an adapter on COPASI's Java bindings,
 * which are found at run time.
 */
package org.uncouple.host.copasi;
