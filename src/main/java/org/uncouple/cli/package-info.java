/** The command line: a thin adapter on the root API. */
package org.uncouple.cli;
