package org.uncouple.host.swing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import javax.swing.JComponent;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import org.uncouple.Distribution;
import org.uncouple.MethodComparison;
import org.uncouple.MethodComparison.Row;
import org.uncouple.host.swing.Charts.Curve;
import org.uncouple.host.swing.ResultTabs.Page;

/** One species of a comparison at a time: each method's final distribution, and its distance. */
final class ComparisonView {
  private static final List<String> HEADINGS =
      List.of("Method", "Distance", "Sampling floor", "Mean", "Variance", "Seconds");

  /** A distribution with more counts than this is drawn through every so many of them. */
  private static final int MOST_POINTS = 2000;

  private ComparisonView() {}

  static Page of(MethodComparison comparison, Function<String, String> labels) {
    StringBuilder caption = new StringBuilder(Words.ensemble(comparison.settings()) + ".");
    comparison
        .skipped()
        .forEach((method, why) -> caption.append("\nNot run, " + method + ": " + why));
    List<String> species = new ArrayList<>(comparison.species());
    if (species.size() > 1) {
      List<String> worstFirst =
          comparison.rows().stream()
              .sorted(Comparator.comparingDouble(Row::distance).reversed())
              .map(Row::species)
              .distinct()
              .toList();
      species.sort(Comparator.comparingInt(worstFirst::indexOf));
    }
    JTextArea verdict = Widgets.paragraph("verdict");
    verdict.setText(Words.withoutFlags(comparison.verdict()));
    Widgets.bold(verdict);
    JComponent pages =
        Widgets.pages("Species", "comparedSpecies", species, labels, id -> page(comparison, id));
    return new Page(caption.toString(), Widgets.down(Widgets.scrolling(verdict, 2), pages, null));
  }

  private static JComponent page(MethodComparison comparison, String species) {
    List<Curve> curves = new ArrayList<>();
    List<List<Object>> cells = new ArrayList<>();
    for (Row row : comparison.rows()) {
      if (row.species().equals(species)) {
        cells.add(
            List.of(
                row.method(),
                row.distance(),
                row.floor(),
                row.mean(),
                row.variance(),
                row.seconds()));
        curves.add(
            cumulative(
                row.method(), curves.size(), comparison.distribution(row.method(), species)));
      }
    }
    String title = "Distributions at time " + Words.number(comparison.settings().time());
    return Widgets.down(
        null,
        Charts.panel("distributions", Charts.steps(title, "Cumulative probability", curves)),
        new JScrollPane(Widgets.table("comparison", HEADINGS, cells)));
  }

  /** The distance of two methods is the widest vertical gap between their curves. */
  private static Curve cumulative(String method, int index, Distribution law) {
    double[] counts = law.counts();
    double[] probabilities = law.probabilities();
    int stride = counts.length / MOST_POINTS + 1;
    Curve curve = new Curve(method, index, index > 1);
    double sum = 0;
    for (int i = 0; i < counts.length; i++) {
      if (i == 0) {
        curve.add(counts[0], 0);
      }
      sum += probabilities[i];
      if (i % stride == 0 || i == counts.length - 1) {
        curve.add(counts[i], sum);
      }
    }
    return curve;
  }
}
