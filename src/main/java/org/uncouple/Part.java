package org.uncouple;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.commons.codec.digest.DigestUtils;
import org.uncouple.result.Ensemble;

/**
 * Some of the paths of a run.
 *
 * @param ensemble what they showed
 * @param seconds the time that they took, summed over the processes
 * @param filters a digest of the filters that were chosen, on which all processes must agree
 */
record Part(Ensemble ensemble, double seconds, String filters) {
  static String filtersOf(Simulation simulation) {
    return DigestUtils.sha256Hex(
        simulation.filters().stream()
            .map(choice -> choice.environment() + " " + choice.filter() + " " + choice.closure())
            .toList()
            .toString());
  }

  Part merge(Part other) {
    requireFilters(other.filters);
    return new Part(ensemble.merge(other.ensemble), seconds + other.seconds, filters);
  }

  void requireFilters(String expected) {
    if (!filters.equals(expected)) {
      throw UncoupleException.invalid(
          "The parts of this run did not all choose the same filters. Run and merge them with one"
              + " build of uncouple.");
    }
  }

  void write(DataOutput out) throws IOException {
    ensemble.write(out);
    out.writeDouble(seconds);
    out.writeUTF(filters);
  }

  static Part read(DataInput in) throws IOException {
    return new Part(Ensemble.read(in), in.readDouble(), in.readUTF());
  }
}
