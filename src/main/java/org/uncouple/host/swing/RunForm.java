package org.uncouple.host.swing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JTextField;
import org.uncouple.Filter;
import org.uncouple.Method;
import org.uncouple.Settings;
import org.uncouple.UncoupleException;
import org.uncouple.host.swing.Widgets.Item;

/** The settings of a run. */
final class RunForm {
  /** More points than this cannot be told apart in a plot, and would slow its painting. */
  private static final int MOST_STEPS = 10_000;

  private final JTextField time = Widgets.field("time", "100", "The end, in the model's unit");
  private final JTextField paths = Widgets.field("paths", "1000", "The number of simulated cells");
  private final JTextField steps = Widgets.field("steps", "100", "Output times after the start");
  private final JTextField seed = Widgets.field("seed", "", "Empty: a new one for each run");
  private final JComboBox<Item<Optional<Method>>> method = automaticOr("method", Method.values());
  private final JComboBox<Item<Optional<Filter>>> filter = automaticOr("filter", Filter.values());
  private final JComboBox<Item<Boolean>> reference = Widgets.choice("reference");

  RunForm() {
    Widgets.fill(reference, List.of(false, true), copasi -> copasi ? "COPASI" : "joint");
    method.setToolTipText("For Simulate. Automatic: marginal with an environment, else joint");
    reference.setToolTipText("The exact simulation that Compare measures the methods against");
  }

  JComponent view() {
    return Widgets.form(
        2,
        List.of(
            Widgets.input("Time", time),
            Widgets.input("Paths", paths),
            Widgets.input("Steps", steps),
            Widgets.input("Seed", seed),
            Widgets.input("Method", method),
            Widgets.input("Filter", filter),
            Widgets.input("Compare with", reference)));
  }

  /** The settings that every kind of run takes. */
  Settings settings() {
    long stepCount = Words.whole("Steps", steps.getText());
    if (stepCount < 1 || stepCount > MOST_STEPS) {
      throw UncoupleException.invalid("“Steps” must be from 1 to " + MOST_STEPS + ".");
    }
    Settings settings =
        Settings.until(Words.decimal("Time", time.getText()))
            .withPaths(Words.whole("Paths", paths.getText()))
            .withSteps((int) stepCount);
    if (!seed.getText().isBlank()) {
      settings = settings.withSeed(Words.whole("Seed", seed.getText()));
    }
    return chosen(filter).map(settings::withFilter).orElse(settings);
  }

  Settings simulationSettings() {
    Settings settings = settings();
    return chosen(method).map(settings::withMethod).orElse(settings);
  }

  boolean comparesWithCopasi() {
    return Boolean.TRUE.equals(Widgets.selected(reference));
  }

  private static <T> Optional<T> chosen(JComboBox<Item<Optional<T>>> box) {
    return box.getItemAt(box.getSelectedIndex()).value();
  }

  private static <T> JComboBox<Item<Optional<T>>> automaticOr(String name, T[] values) {
    JComboBox<Item<Optional<T>>> box = Widgets.choice(name);
    List<Optional<T>> all = new ArrayList<>(List.of(Optional.empty()));
    for (T value : values) {
      all.add(Optional.of(value));
    }
    Widgets.fill(box, all, value -> value.map(Object::toString).orElse("automatic"));
    return box;
  }
}
