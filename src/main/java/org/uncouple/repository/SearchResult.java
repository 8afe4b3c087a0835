package org.uncouple.repository;

import java.util.List;

/**
 * What a search of BioModels found.
 *
 * @param matches how many entries match, which may be more than were asked for
 * @param entries the first of them, in the service's order
 */
public record SearchResult(int matches, List<Entry> entries) {
  /** Copies the list. */
  public SearchResult {
    entries = List.copyOf(entries);
  }

  /**
   * One entry. Each field is a single line of printable text.
   *
   * @param id what {@code fetch} and every command accept
   * @param name the entry's title
   * @param format such as SBML or MATLAB
   */
  public record Entry(String id, String name, String format) {}
}
