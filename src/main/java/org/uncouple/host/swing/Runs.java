package org.uncouple.host.swing;

import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.swing.JButton;
import javax.swing.JComponent;
import org.uncouple.Model;
import org.uncouple.Result;
import org.uncouple.Settings;
import org.uncouple.Sweep;
import org.uncouple.host.copasi.Copasi;
import org.uncouple.host.swing.ResultTabs.Kind;
import org.uncouple.host.swing.ResultTabs.Page;

/** The buttons that simulate, compare and analyse noise. */
final class Runs {
  private final Jobs jobs;
  private final ModelEditor editor;
  private final RunForm form;
  private final ResultTabs results;

  Runs(Jobs jobs, ModelEditor editor, RunForm form, ResultTabs results) {
    this.jobs = jobs;
    this.editor = editor;
    this.form = form;
    this.results = results;
  }

  JComponent view() {
    return Widgets.row(
        button(Kind.SIMULATION, "simulate", this::simulate),
        button(Kind.COMPARISON, "compare", this::compare),
        button(Kind.NOISE, "noise", this::analyseNoise));
  }

  private JButton button(Kind kind, String name, Runnable action) {
    return jobs.button(kind.verb, name, editor::hasModel, action);
  }

  private void simulate() {
    run(Kind.SIMULATION, form.simulationSettings(), Model::simulate, SimulationView::of);
  }

  private void compare() {
    boolean withCopasi = form.comparesWithCopasi();
    Path folder = form.copasiFolder();
    run(
        Kind.COMPARISON,
        form.settings(),
        (model, settings) ->
            withCopasi
                ? model.compare(settings, Copasi.find(folder).reference(settings.threads()))
                : model.compare(settings),
        ComparisonView::of);
  }

  private void analyseNoise() {
    Sweep sweep = form.sweep();
    run(
        Kind.NOISE,
        form.settings(),
        (model, settings) -> sweep == null ? model.noise(settings) : model.noise(settings, sweep),
        (analysis, labels) -> NoiseView.of(analysis, labels, sweep));
  }

  private <R extends Result> void run(
      Kind kind,
      Settings settings,
      BiFunction<Model, Settings, R> work,
      BiFunction<R, Function<String, String>, Page> page) {
    Supplier<Model> model = editor.chosen();
    jobs.start(
        kind.task,
        listener -> work.apply(model.get(), settings.withListener(listener)),
        result -> {
          results.show(kind, result, page.apply(result, editor::label));
          jobs.status().say("Done.", result.warnings());
        });
  }
}
