package org.uncouple.host.swing;

import java.awt.GridLayout;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.swing.JComboBox;
import javax.swing.JPanel;
import javax.swing.JSlider;
import org.jfree.chart.ChartPanel;
import org.uncouple.Distribution;
import org.uncouple.FilterChoice;
import org.uncouple.Simulation;
import org.uncouple.host.swing.ResultTabs.Page;
import org.uncouple.host.swing.Widgets.Item;

/** One species of a simulation at a time: its mean over time, and its distribution at any step. */
final class SimulationView {
  private final Simulation run;
  private final double[] times;
  private final JComboBox<Item<String>> species = Widgets.choice("plottedSpecies");
  private final JSlider step;
  private final ChartPanel course = Charts.panel("course", null);
  private final ChartPanel histogram = Charts.panel("histogram", null);

  private SimulationView(Simulation run) {
    this.run = run;
    times = run.times();
    step = Widgets.named("step", new JSlider(0, times.length - 1, times.length - 1));
  }

  static Page of(Simulation run, Function<String, String> labels) {
    SimulationView view = new SimulationView(run);
    Widgets.fill(view.species, run.species(), labels);
    view.species.addActionListener(event -> view.plotSpecies());
    view.step.addChangeListener(event -> view.plotStep());
    view.plotSpecies();
    JPanel plots = new JPanel(new GridLayout(2, 1));
    plots.add(view.course);
    plots.add(view.histogram);
    return new Page(
        caption(run),
        Widgets.down(
            Widgets.across(Widgets.label("Species", view.species), view.species, null),
            plots,
            Widgets.across(Widgets.label("Time", view.step), view.step, null)));
  }

  private static String caption(Simulation run) {
    String filters =
        run.filters().stream()
            .map(choice -> ", " + choice.filter() + " filter")
            .distinct()
            .collect(Collectors.joining());
    return "%s, %s method%s, in %s s. The result is %s."
        .formatted(
            Words.ensemble(run.settings()),
            run.method(),
            filters,
            String.format(Locale.ROOT, "%.2f", run.seconds()),
            run.isExact() ? "exact but for sampling" : "approximate" + expectedError(run));
  }

  private static String expectedError(Simulation run) {
    List<OptionalDouble> errors = run.filters().stream().map(FilterChoice::expectedError).toList();
    return errors.size() == 1 && errors.get(0).isPresent()
        ? String.format(
            Locale.ROOT,
            ", with an expected distance of %.2g from the exact one",
            errors.get(0).getAsDouble())
        : "";
  }

  private void plotSpecies() {
    String id = Objects.requireNonNull(Widgets.selected(species));
    course.setChart(Charts.band(Words.timeAxis(run.model()), times, run.mean(id), run.sd(id)));
    plotStep();
  }

  private void plotStep() {
    String id = Objects.requireNonNull(Widgets.selected(species));
    Distribution law = run.distribution(id, step.getValue());
    String title = "Distribution at time " + Words.number(times[step.getValue()]);
    histogram.setChart(Charts.histogram(title, law.counts(), law.probabilities()));
  }
}
