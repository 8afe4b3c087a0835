package org.uncouple.host.swing;

import java.awt.Dimension;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JMenuItem;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import javax.swing.JSplitPane;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;
import org.uncouple.ImportOptions;
import org.uncouple.Model;
import org.uncouple.ProgressListener;
import org.uncouple.Result;
import org.uncouple.Sbml;
import org.uncouple.Settings;
import org.uncouple.UncoupleException;
import org.uncouple.host.copasi.Copasi;
import org.uncouple.host.swing.ModelEditor.Preview;
import org.uncouple.host.swing.ResultTabs.Kind;

/** Lays the panel out, and ties its buttons to the library. */
final class Workbench {
  /** Takes SBML out of the panel. */
  interface Destination {
    /** Does the slow part in the background, and returns what is left for the event thread. */
    Runnable prepare(String fileName, Sbml sbml);
  }

  private record Exported(Runnable last, List<String> warnings) {}

  private final @Nullable Path copasiFolder;
  private final StatusArea status;
  private final Lane jobs;
  private final ModelEditor editor;
  private final ResultTabs results;
  private final RunForm form = new RunForm();
  private final JLabel title = Widgets.named("title", Widgets.plain(new JLabel()));
  private final JPanel sources = Widgets.row();
  private final JPanel destinations = Widgets.row();
  private final List<JButton> needModel = new ArrayList<>();
  private final JComponent view;
  private final Choosers choosers;
  private final Map<String, String> labels = new HashMap<>();
  private String stem = "model";

  /** The traces of all failures go to a consumer, for debugging. */
  Workbench(@Nullable Path copasiFolder, Consumer<String> traces) {
    this.copasiFolder = copasiFolder;
    status = new StatusArea(this::cancelJob, traces);
    jobs = new Lane(status::show, this::refresh, status::fail);
    editor = new ModelEditor(this::previewed, status::fail);
    results = new ResultTabs(editor.picture());
    view = layOut();
    choosers = new Choosers(view);
    say("Open a model, or give the id of a BioModels entry.");
    refresh();
  }

  JComponent view() {
    return view;
  }

  void addSource(String text, String name, Runnable action) {
    sources.add(Widgets.button(text, name, guarded(action)), 0);
  }

  void addDestination(String text, Destination destination) {
    JPopupMenu menu = new JPopupMenu();
    for (Export kind : Export.values()) {
      menu.add(
          item(
              kind.label,
              "send-" + kind.word,
              () -> export(kind, maker(kind), "Sent.", destination)));
    }
    destinations.add(menuButton(text, "send", menu));
    refresh();
  }

  /** Opens a model in place of the one in hand, which stays if the new one cannot be read. */
  void open(Function<ProgressListener, Model> loader) {
    start(
        "Opening",
        listener -> Preview.of(loader.apply(listener)),
        opened -> {
          Model model = opened.model();
          editor.open(opened);
          results.clear();
          labels.clear();
          opened.species().forEach(s -> labels.put(s.id(), Words.label(s.id(), s.name())));
          stem = Words.fileStem(model);
          title.setText(model.name());
          status.say("Opened " + model.origin() + ".", model.warnings());
        });
  }

  void open(String source, ImportOptions options, Function<Model, Model> split) {
    choosers.startBeside(source);
    open(listener -> split.apply(Copasi.load(source, copasiFolder, options, listener)));
  }

  /** Does work in the background that ends in a message. */
  void perform(String task, Supplier<String> work) {
    if (jobs.isBusy()) {
      say("Wait for the work in hand to end, or cancel it.");
    } else {
      start(task, listener -> work.get(), this::say);
    }
  }

  void say(String text) {
    status.say(text, List.of());
  }

  void cancelAll() {
    jobs.interrupt();
    editor.cancel();
  }

  private JComponent layOut() {
    JTextField entry = Widgets.field("entry", "", "Such as BIOMD0000000012");
    entry.setColumns(12);
    Runnable fetch = guarded(() -> fetch(entry.getText().strip()));
    entry.addActionListener(event -> fetch.run());
    sources.add(Widgets.button("Open…", "open", guarded(this::chooseModel)));
    sources.add(Widgets.label("BioModels id", entry));
    sources.add(entry);
    sources.add(Widgets.button("Fetch", "fetch", fetch));

    JPopupMenu saving = new JPopupMenu();
    for (Export kind : Export.values()) {
      saving.add(item(kind.label + "…", "save-" + kind.word, () -> save(kind)));
    }
    saving.add(item("Report and tables…", "save-report", this::saveReport));
    destinations.add(menuButton("Save", "save", saving));

    JPanel runs = Widgets.row(runButton(Kind.SIMULATION, "simulate", this::simulate));
    JComponent left =
        Widgets.down(
            null, editor.controls(), Widgets.padded(Widgets.down(null, form.view(), runs)));
    left.setPreferredSize(new Dimension(450, 560));
    results.view().setPreferredSize(new Dimension(640, 560));
    JSplitPane middle = new JSplitPane(JSplitPane.HORIZONTAL_SPLIT, left, results.view());
    return Widgets.padded(
        Widgets.down(Widgets.across(sources, title, destinations), middle, status.view()));
  }

  private JButton runButton(Kind kind, String name, Runnable action) {
    JButton button = Widgets.button(kind.verb, name, guarded(action));
    needModel.add(button);
    return button;
  }

  private JButton menuButton(String text, String name, JPopupMenu menu) {
    JButton button = Widgets.named(name, new JButton(text + "…"));
    button.setComponentPopupMenu(menu);
    button.addActionListener(event -> menu.show(button, 0, button.getHeight()));
    needModel.add(button);
    return button;
  }

  private JMenuItem item(String text, String name, Runnable action) {
    JMenuItem item = Widgets.named(name, new JMenuItem(text));
    item.addActionListener(event -> guarded(action).run());
    return item;
  }

  private Runnable guarded(Runnable action) {
    return () -> {
      try {
        action.run();
      } catch (RuntimeException e) {
        status.fail(e);
      }
    };
  }

  private void chooseModel() {
    choosers
        .model()
        .ifPresent(file -> open(file.toString(), ImportOptions.DEFAULT, model -> model));
  }

  private void fetch(String id) {
    if (id.isEmpty() || id.equals("-")) {
      throw UncoupleException.invalid("Type the id of a BioModels entry, such as BIOMD0000000012.");
    }
    open(id, ImportOptions.DEFAULT, model -> model);
  }

  private void previewed(Preview preview) {
    if (!jobs.isBusy()) {
      status.say("", preview.model().warnings());
    }
  }

  private void simulate() {
    run(
        "Simulating",
        form.simulationSettings(),
        Model::simulate,
        run ->
            results.show(
                Kind.SIMULATION, run, SimulationView.caption(run), SimulationView.of(run, labels)));
  }

  private <R extends Result> void run(
      String task, Settings settings, BiFunction<Model, Settings, R> work, Consumer<R> show) {
    Supplier<Model> model = editor.chosen();
    start(
        task,
        listener -> work.apply(model.get(), settings.withListener(listener)),
        show.andThen(result -> status.say("Done.", result.warnings())));
  }

  private void save(Export kind) {
    Supplier<Sbml> maker = maker(kind);
    choosers
        .newFile("Save the " + kind.word + " model", fileName(kind))
        .ifPresent(
            file ->
                export(
                    kind,
                    maker,
                    "Saved " + file + ".",
                    (name, sbml) -> {
                      sbml.write(file);
                      return () -> {};
                    }));
  }

  private void saveReport() {
    Result result = results.current();
    choosers
        .newFolder("A folder for the report and its tables", stem + "-results")
        .ifPresent(
            folder ->
                start(
                    "Saving",
                    listener -> result.write(folder),
                    renamed ->
                        status.say(
                            "Saved " + folder.resolve("report.html") + " and its tables.",
                            renamed)));
  }

  private void export(Export kind, Supplier<Sbml> maker, String done, Destination destination) {
    String name = fileName(kind);
    start(
        "Writing the model",
        listener -> {
          Sbml sbml = maker.get();
          return new Exported(destination.prepare(name, sbml), sbml.warnings());
        },
        exported -> {
          status.say(done, exported.warnings());
          exported.last().run();
        });
  }

  /** Notes the choices now. The supplier makes the SBML, and is for another thread. */
  private Supplier<Sbml> maker(Export kind) {
    if (kind == Export.RESULTS) {
      return results.current()::toSbml;
    }
    Supplier<Model> model = editor.chosen();
    if (kind == Export.PORTABLE) {
      Settings settings = form.settings();
      return () -> model.get().reducePortable(settings);
    }
    return () -> kind == Export.REDUCED ? model.get().reduce() : model.get().annotate();
  }

  private String fileName(Export kind) {
    return stem + "-" + kind.word + ".xml";
  }

  private <T> void start(String task, Function<ProgressListener, T> work, Consumer<T> then) {
    jobs.start(work, then);
    status.show(new Lane.Progress(task, 0, -1));
    say("");
    refresh();
  }

  private void cancelJob() {
    jobs.interrupt();
    say("Cancelling…");
  }

  private void refresh() {
    needModel.forEach(button -> button.setEnabled(editor.hasModel() && !jobs.isBusy()));
    if (!jobs.isBusy()) {
      status.idle();
    }
  }
}
