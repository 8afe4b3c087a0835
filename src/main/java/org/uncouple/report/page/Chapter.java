package org.uncouple.report.page;

/** The part of a report that depends on its command. */
interface Chapter {
  /** Such as "Simulation". */
  String kind();

  /** Says in a few plain sentences what was done and found. */
  void summarise(Page page);

  /** Adds the sections with tables and plots. */
  void detail(Page page);
}
