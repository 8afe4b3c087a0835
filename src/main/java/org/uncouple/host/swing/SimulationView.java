package org.uncouple.host.swing;

import java.awt.GridLayout;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JSlider;
import org.jfree.chart.ChartPanel;
import org.uncouple.Distribution;
import org.uncouple.Simulation;
import org.uncouple.host.swing.Widgets.Item;

/** One species of a simulation at a time: its mean over time, and its distribution at any step. */
final class SimulationView {
  private final Simulation run;
  private final double[] times;
  private final JComboBox<Item<String>> species = Widgets.choice("plottedSpecies");
  private final JSlider step;
  private final ChartPanel course = Charts.panel("course");
  private final ChartPanel histogram = Charts.panel("histogram");

  private SimulationView(Simulation run) {
    this.run = run;
    times = run.times();
    step = Widgets.named("step", new JSlider(0, times.length - 1, times.length - 1));
  }

  static JComponent of(Simulation run, Map<String, String> labels) {
    SimulationView view = new SimulationView(run);
    Widgets.fill(view.species, run.species(), id -> labels.getOrDefault(id, id));
    view.species.addActionListener(event -> view.plotSpecies());
    view.step.addChangeListener(event -> view.plotStep());
    view.plotSpecies();
    JPanel plots = new JPanel(new GridLayout(2, 1));
    plots.add(view.course);
    plots.add(view.histogram);
    return Widgets.down(
        Widgets.across(Widgets.label("Species", view.species), view.species, null),
        plots,
        Widgets.across(Widgets.label("Time", view.step), view.step, null));
  }

  static String caption(Simulation run) {
    return String.format(
        Locale.ROOT,
        "%,d paths by the %s method (%s), seed %d, in %s s.",
        run.settings().paths(),
        run.method(),
        run.isExact() ? "exact" : "approximate",
        run.settings().seed().orElseThrow(),
        Words.number(run.seconds()));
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
