/**
 * Plots as SVG text.
 *
 * <p>JFreeChart, which the window uses, lays text out through AWT. That needs system fonts, which
 * cluster nodes often lack, and makes the output depend on them. It is also slow to start: in a new
 * JVM, its first chart of three points took 0.35 s of CPU time, and a whole report of ours 0.1 s.
 * Every run writes a report, so the few kinds of plot that it needs are drawn here.
 */
package org.uncouple.report.plot;
