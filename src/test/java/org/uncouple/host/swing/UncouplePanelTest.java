package org.uncouple.host.swing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.uncouple.host.swing.Eventually.find;
import static org.uncouple.host.swing.Eventually.onEventThread;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JTable;
import javax.swing.SwingUtilities;
import javax.swing.plaf.basic.BasicHTML;
import org.jfree.chart.ChartPanel;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.sbml.jsbml.SBMLDocument;
import org.uncouple.Fluctuation;
import org.uncouple.ImportOptions;
import org.uncouple.Model;
import org.uncouple.Settings;
import org.uncouple.Sweep;
import org.uncouple.Uncouple;
import org.uncouple.sbml.Documents;

/** The panel in a host, without a display. */
class UncouplePanelTest {
  private final List<SBMLDocument> returned = new CopyOnWriteArrayList<>();
  private UncouplePanel panel;
  private User user;

  private static String threeStage() throws IOException {
    return Files.readString(Example.THREE_STAGE);
  }

  private void embed(String sbml) {
    SBMLDocument document = Documents.read(sbml.getBytes(UTF_8));
    Host host =
        new Host() {
          @Override
          public SBMLDocument currentDocument() {
            return document;
          }

          @Override
          public void accept(SBMLDocument changed) {
            assertThat(SwingUtilities.isEventDispatchThread()).isTrue();
            returned.add(changed);
          }
        };
    panel = onEventThread(() -> new UncouplePanel(host));
    user = new User(panel);
    user.hears("Opened");
  }

  @AfterEach
  void discard() {
    User.act(panel::cancel);
  }

  private Model sentBack(String kind) {
    returned.clear();
    user.press("send-" + kind);
    Eventually.holds(panel, () -> !returned.isEmpty());
    return Uncouple.load(returned.get(0));
  }

  private double lastPlotted(String chart) {
    return onEventThread(
        () -> {
          var data = find(panel, chart, ChartPanel.class).getChart().getXYPlot().getDataset();
          return data.getYValue(0, data.getItemCount(0) - 1);
        });
  }

  @Test
  void takesTheHostsModelAndGivesItBack() throws IOException {
    embed(threeStage());
    user.tick(0);
    user.tick(1);
    user.type("time", "2e4");
    user.type("paths", "50");
    user.type("seed", "7");
    user.press("simulate");
    user.hears("Done.");
    Model direct = Uncouple.load(Example.THREE_STAGE).withEnvironment("A", "B");
    assertThat(lastPlotted("course"))
        .isEqualTo(direct.simulate(Settings.until(2e4).withPaths(50).withSeed(7)).mean("C")[100]);
    assertThat(sentBack("results").environment()).containsExactly("A", "B");
    assertThat(sentBack("reduced").environment()).containsExactly("A", "B");
    assertThat(returned.get(0).getModel().getSpeciesCount()).isEqualTo(1);
  }

  @Test
  void showsTheLibrarysComparisonAndNoise() throws IOException {
    embed(Files.readString(Path.of("test-models/two-stage.xml")));
    user.tick(0);
    user.type("time", "5");
    user.type("paths", "40");
    user.type("seed", "3");
    Model direct = Uncouple.load(Path.of("test-models/two-stage.xml")).withEnvironment("M");
    Settings settings = Settings.until(5).withPaths(40).withSeed(3);
    user.press("compare");
    user.hears("Done.");
    var rows = direct.compare(settings).rows();
    assertThat(column("comparison", 0)).isEqualTo(rows.stream().map(r -> r.method()).toList());
    assertThat(column("comparison", 1)).isEqualTo(rows.stream().map(r -> r.distance()).toList());
    assertThat(lastPlotted("distributions")).isCloseTo(1, within(1e-12));

    user.type("sweep", "timescale=0.1:10:3");
    user.press("noise");
    user.hears("Done.");
    var noise = direct.noise(settings, Sweep.parse("timescale=0.1:10:3"));
    assertThat(column("noiseAtEnd", 4))
        .containsExactly(
            noise.sampled("M").get(100).relative(), noise.analytic("M").get(100).relative());
    assertThat(lastPlotted("variance")).isEqualTo(noise.variance("P").get(100).total());
    assertThat(lastPlotted("sweptNoise")).isEqualTo(noise.sweep().get(2).noise().relative());
    assertThat(sentBack("results").storedResults().orElseThrow().command()).isEqualTo("noise");

    user.select("reference", 1);
    user.type("copasiFolder", "test-models");
    user.press("compare");
    user.hears("“COPASI's folder” under Advanced");
  }

  private List<Object> column(String name, int column) {
    return user.reads(
        name,
        JTable.class,
        table ->
            IntStream.range(0, table.getRowCount())
                .mapToObj(row -> table.getValueAt(row, column))
                .toList());
  }

  @Test
  void offersATimeButKeepsOneThatWasTyped() throws IOException {
    embed(threeStage());
    user.awaitsRest();
    assertThat(Double.parseDouble(Eventually.text(panel, "time")))
        .isCloseTo(Uncouple.load(Example.THREE_STAGE).typicalTime(), withinPercentage(5));
    user.type("time", "17");
    user.press("reload");
    user.hears("Opened");
    user.awaitsRest();
    assertThat(Eventually.text(panel, "time")).isEqualTo("17");
  }

  @Test
  void takesASuggestionAndAFluctuation() throws IOException {
    embed(threeStage());
    Eventually.holds(panel, () -> find(panel, "useSuggestion", JComponent.class).isEnabled());
    user.press("useSuggestion");
    user.type("tau", "200");
    user.press("addFluctuation");
    Model original = Uncouple.load(Example.THREE_STAGE);
    Model back = sentBack("annotated");
    assertThat(back.environment()).isEqualTo(original.suggestions().get(0).environment());
    assertThat(back.fluctuations())
        .containsExactly(Fluctuation.cir(original.parameters().get(0).id(), 0.5, 200));
  }

  @Test
  void aRunUsesAnOptionThatWasTypedButNotEntered() {
    embed(Example.cascade(2));
    user.type("values", "S0=1000");
    user.type("time", "1e-9");
    user.press("simulate");
    user.hears("Done.");
    assertThat(lastPlotted("course")).isEqualTo(1000);
  }

  @Test
  void explainsMistakesInItsOwnTerms() throws IOException {
    embed(threeStage());
    user.type("time", "1,5");
    user.press("simulate");
    user.hears("“Time” must be a number");
    user.type("time", "-1");
    user.press("simulate");
    user.hears("“Time” must be a positive number");
    user.press("send-results");
    user.hears("no results yet");
    user.press("send-reduced");
    user.hears("Tick some species");
    user.type("entry", "no-such-file.xml");
    user.press("fetch");
    user.hears("Error: no-such-file.xml");
    user.press("tickShown");
    Eventually.says(panel, "splitSummary", "cannot be used");
    user.press("untickShown");
    user.tick(0);
    assertThat(sentBack("annotated").environment()).containsExactly("A");
  }

  @Test
  void cancelsARun() throws IOException {
    embed(threeStage());
    user.type("time", "5e4");
    user.type("paths", "1e8");
    user.press("simulate");
    user.awaitsProgress();
    user.press("cancel");
    user.hears("Cancelled.");
    user.awaitsRest();
    assertThat(onEventThread(() -> find(panel, "simulate", JComponent.class).isEnabled())).isTrue();
  }

  @Test
  void searchesAndDrawsFiveHundredSpecies() {
    embed(Example.cascade(500));
    user.type("search", "PROTEIN 49");
    assertThat(onEventThread(() -> find(panel, "species", JTable.class).getRowCount()))
        .isEqualTo(11);
    user.press("tickShown");
    Eventually.says(panel, "splitSummary", "11 of 500 species");
    Model model =
        Uncouple.load("cascade", Example.cascade(500).getBytes(UTF_8), ImportOptions.DEFAULT);
    SplitGraph graph = SplitGraph.of(model.withTarget("S499"));
    assertThat(graph.columns()).extracting(List::size).containsExactly(SplitGraph.MOST_ROWS, 1, 1);
    assertThat(graph.columns().get(0)).extracting(SplitGraph.Node::id).endsWith("S496", "S497", "");
    assertThat(graph.arrows())
        .filteredOn(SplitGraph.Arrow::crosses)
        .extracting(arrow -> arrow.from().id() + ">" + arrow.to().id())
        .containsExactly("S498>S499");
  }

  @Test
  void aNameStaysText() {
    String name = "&lt;html>&lt;b>x";
    embed(
        Example.cascade(2)
            .replace("protein 0", name)
            .replace("id='cascade'", "name='" + name + "'"));
    List<JLabel> labels =
        onEventThread(
            () -> {
              JTable table = find(panel, "species", JTable.class);
              return List.of(
                  (JLabel) table.prepareRenderer(table.getCellRenderer(0, 1), 0, 1),
                  find(panel, "title", JLabel.class));
            });
    assertThat(BasicHTML.isHTMLString(new Choosers.PlainNames().getName(new File("<html><b>x"))))
        .isFalse();
    for (JLabel label : labels) {
      assertThat(label.getText()).isEqualTo("<html><b>x");
      assertThat(label.getClientProperty(BasicHTML.propertyKey)).isNull();
    }
  }
}
