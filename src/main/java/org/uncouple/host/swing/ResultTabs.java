package org.uncouple.host.swing;

import java.util.EnumMap;
import java.util.Map;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JScrollPane;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import javax.swing.SwingConstants;
import org.jspecify.annotations.Nullable;
import org.uncouple.Result;
import org.uncouple.UncoupleException;

/** The diagram of the split, and the latest result of each kind. */
final class ResultTabs {
  /** A kind of run, with its tab's title, its button's text and its progress bar's. */
  enum Kind {
    SIMULATION("Simulation", "Simulate", "Simulating"),
    COMPARISON("Comparison", "Compare", "Comparing"),
    NOISE("Noise", "Analyse noise", "Analysing noise");

    final String title;
    final String verb;
    final String task;

    Kind(String title, String verb, String task) {
      this.title = title;
      this.verb = verb;
      this.task = task;
    }
  }

  /** What a tab shows of a result. */
  record Page(String caption, JComponent plots) {}

  private final JTabbedPane tabs = Widgets.named("results", new JTabbedPane());
  private final Map<Kind, Result> results = new EnumMap<>(Kind.class);
  private @Nullable Result latest;

  ResultTabs(JComponent split) {
    tabs.addTab("Split", split);
    for (Kind kind : Kind.values()) {
      tabs.addTab(kind.title, placeholder(kind));
    }
  }

  JComponent view() {
    return tabs;
  }

  void clear() {
    results.clear();
    latest = null;
    for (Kind kind : Kind.values()) {
      tabs.setComponentAt(tabs.indexOfTab(kind.title), placeholder(kind));
    }
    tabs.setSelectedIndex(0);
  }

  /** A result outlives later ticks, so its tab says which environment it had, and any warning. */
  void show(Kind kind, Result result, Page page) {
    results.put(kind, result);
    latest = result;
    StringBuilder text = new StringBuilder();
    result.warnings().forEach(warning -> text.append("Warning: ").append(warning).append('\n'));
    JTextArea heading = Widgets.paragraph("caption" + kind.title);
    heading.setText(
        Words.withoutFlags(text + Words.environment(result.model()) + " " + page.caption()));
    JScrollPane scroller =
        Widgets.scrolling(heading, text.isEmpty() && !page.caption().contains("\n") ? 2 : 4);
    int index = tabs.indexOfTab(kind.title);
    tabs.setComponentAt(index, Widgets.padded(Widgets.down(scroller, page.plots(), null)));
    tabs.setSelectedIndex(index);
  }

  /** The result in sight, or else the latest. */
  Result current() {
    for (Map.Entry<Kind, Result> entry : results.entrySet()) {
      if (tabs.indexOfTab(entry.getKey().title) == tabs.getSelectedIndex()) {
        return entry.getValue();
      }
    }
    if (latest == null) {
      throw UncoupleException.invalid("There are no results yet. Press Simulate first.");
    }
    return latest;
  }

  private static JComponent placeholder(Kind kind) {
    return new JLabel("Press “" + kind.verb + "”.", SwingConstants.CENTER);
  }
}
