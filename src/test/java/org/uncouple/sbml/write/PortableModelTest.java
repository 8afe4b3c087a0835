package org.uncouple.sbml.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.uncouple.sbml.write.Samples.file;
import static org.uncouple.sbml.write.Samples.ids;
import static org.uncouple.sbml.write.Samples.load;
import static org.uncouple.sbml.write.Samples.text;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.uncouple.Closure;
import org.uncouple.Filter;
import org.uncouple.Model;
import org.uncouple.Sbml;
import org.uncouple.Settings;
import org.uncouple.oracle.Networks;

/** Its form. Other simulators judge its paths, in checks/copasi_exchange.py and written_sbml.py. */
class PortableModelTest {
  private static final Settings SETTINGS = Settings.until(10);
  private static final Model TWO_STAGE = load(file("two-stage")).withEnvironment("M");

  @Test
  void eachReactionOfTheTargetIsAnEventWithARandomThreshold() {
    String portable = text(TWO_STAGE.reducePortable(SETTINGS));
    assertThat(ids(portable, "species")).containsExactly("P");
    assertThat(ids(portable, "reaction")).isEmpty();
    assertThat(ids(portable, "event"))
        .containsExactly("translation", "protein_decay", "first_draws");
    assertThat(portable).contains("http://www.uncertml.org/distributions/uniform", "LSODA");
    assertThat(portable).doesNotContain("<piecewise>");
  }

  @Test
  void theClosureIsTheOneAskedFor() {
    String usual = text(TWO_STAGE.reducePortable(SETTINGS));
    assertThat(text(TWO_STAGE.reducePortable(SETTINGS.withClosure(Closure.POISSON))))
        .isEqualTo(usual);
    assertThat(text(TWO_STAGE.reducePortable(SETTINGS.withClosure(Closure.GAMMA))))
        .isNotEqualTo(usual);
  }

  @Test
  void itWarnsExactlyWhereAutoWouldBeMoreExact() {
    Model bursty = load(file("two-stage-bursty")).withEnvironment("M");
    for (Settings settings : new Settings[] {SETTINGS, SETTINGS.withFilter(Filter.MOMENTS)}) {
      Sbml portable = bursty.reducePortable(settings);
      assertThat(portable.warnings()).singleElement().asString().contains("less exact");
      assertThat(text(portable)).contains("less exact");
    }
    Model many = load(file("three-stage-x100")).withEnvironment("A", "B");
    assertThat(many.reducePortable(Settings.until(50_000)).warnings()).isEmpty();
  }

  @Test
  void anotherFilterOrTooLargeAnEnvironmentIsRefused() {
    assertThatThrownBy(() -> TWO_STAGE.reducePortable(SETTINGS.withFilter(Filter.EXACT)))
        .hasMessageContaining("only the moment filter");
    Model ring = load(new String(SbmlModel.plain(Networks.ring(250)), StandardCharsets.UTF_8));
    assertThatThrownBy(() -> ring.withTarget("P").reducePortable(SETTINGS))
        .hasMessageContaining("too large for a portable model");
  }

  @Test
  void itIsNotTakenForAReducedModel() {
    String portable = text(TWO_STAGE.reducePortable(SETTINGS));
    assertThatThrownBy(() -> load(portable)).hasMessageContaining("for other simulators");
  }
}
