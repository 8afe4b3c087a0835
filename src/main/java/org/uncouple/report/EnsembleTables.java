package org.uncouple.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.uncouple.result.Ensemble;
import org.uncouple.result.Histogram;
import org.uncouple.result.Trajectory;

/** The CSV files of the simulate command. */
public final class EnsembleTables {
  private EnsembleTables() {}

  /** Adds summary.csv and distribution.csv, and trajectories.csv if any path was kept. */
  public static void add(ResultFolder files, Ensemble ensemble) {
    files.text("summary.csv", out -> summary(out, ensemble));
    files.text("distribution.csv", out -> distribution(out, ensemble));
    if (!ensemble.trajectories().isEmpty()) {
      files.text("trajectories.csv", out -> trajectories(out, ensemble));
    }
  }

  private static void summary(Writer out, Ensemble ensemble) throws IOException {
    List<String> header = new ArrayList<>(List.of("time"));
    ensemble.species().forEach(id -> header.addAll(List.of(id + "-mean", id + "-sd")));
    Csv csv = new Csv(out, header);
    for (int step = 0; step < ensemble.grid().size(); step++) {
      csv.number(ensemble.grid().time(step));
      for (int i = 0; i < ensemble.species().size(); i++) {
        csv.number(ensemble.mean(step, i)).number(ensemble.sd(step, i));
      }
      csv.endRow();
    }
  }

  private static void distribution(Writer out, Ensemble ensemble) throws IOException {
    Csv csv = new Csv(out, "time", "species", "count", "probability");
    for (int step = 0; step < ensemble.grid().size(); step++) {
      double time = ensemble.grid().time(step);
      for (int i = 0; i < ensemble.species().size(); i++) {
        Histogram histogram = ensemble.histogram(step, i);
        for (int bin = 0; bin < histogram.size(); bin++) {
          csv.number(time).text(ensemble.species().get(i)).count(histogram.count(bin));
          csv.number(histogram.probability(bin)).endRow();
        }
      }
    }
  }

  private static void trajectories(Writer out, Ensemble ensemble) throws IOException {
    Csv csv = new Csv(out, "path", "time", "cause", "kind", "id", "value");
    for (Trajectory trajectory : ensemble.trajectories()) {
      for (Trajectory.Row row : trajectory.rows()) {
        csv.number((double) (trajectory.path() + 1)).number(row.time()).text(row.cause());
        csv.text(row.kind() == Trajectory.Kind.COUNT ? "count" : "hazard");
        csv.text(row.id()).number(row.value()).endRow();
      }
    }
  }
}
