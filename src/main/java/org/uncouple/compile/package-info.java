/** Expressions compiled to JVM bytecode. No name from a model reaches the generated code. */
package org.uncouple.compile;
