/**
 * Plots as SVG text.
 *
 * <p>JFreeChart, which the window uses, lays text out through AWT. That needs system fonts, which
 * cluster nodes often lack, makes the output depend on them, and took 0.35 s of CPU time for a
 * first chart of three points on the machine of docs/performance.md. Every run writes a report, so
 * the few kinds of plot that it needs are drawn here.
 */
package org.uncouple.report.plot;
