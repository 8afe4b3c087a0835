package org.uncouple.sbml;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.uncouple.sbml.Markup.CELL;
import static org.uncouple.sbml.Markup.amount;
import static org.uncouple.sbml.Markup.birth;
import static org.uncouple.sbml.Markup.compartment;
import static org.uncouple.sbml.Markup.concentration;
import static org.uncouple.sbml.Markup.event;
import static org.uncouple.sbml.Markup.holding;
import static org.uncouple.sbml.Markup.level2;
import static org.uncouple.sbml.Markup.level3;
import static org.uncouple.sbml.Markup.list;
import static org.uncouple.sbml.Markup.math;
import static org.uncouple.sbml.Markup.reaction;
import static org.uncouple.sbml.Markup.rule;
import static org.uncouple.sbml.Reading.assertInvalid;
import static org.uncouple.sbml.Reading.assertUnsupported;
import static org.uncouple.sbml.Reading.file;
import static org.uncouple.sbml.Reading.setting;

import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.uncouple.network.Event;

class RulesAndEventsTest {
  private static final String LATER = holding("trigger", "(geq @time 1)");

  /** A cell of size 2, with concentrations of 5 X, which decays, and 3 S. */
  private static String growing(String... more) {
    return level3(
        "",
        list("Compartments", compartment("cell", 2)),
        list("Species", concentration("X", 5), concentration("S", 3)),
        list("Reactions", reaction("decay", "X -> ", "X")),
        String.join("", more));
  }

  @Test
  void localsHideGlobalsAndDefinitionsComeInAnyOrder() {
    Reading model = Reading.of(file("pitfalls/scoping"));
    assertThat(model.value("X")).isEqualTo(6);
    assertThat(model.hazards()).containsExactly(entry("birth", 35.0), entry("decay", 12.0));
  }

  @Test
  void lawsReadTheTimeDirectlyInPiecesAndThroughRules() {
    Reading model = Reading.of(file("pitfalls/time-dependent"));
    assertThat(model.hazard("direct", 3)).isEqualTo(6);
    assertThat(model.hazard("stepped", 0.5)).isZero();
    assertThat(model.hazard("stepped", 1.5)).isEqualTo(4);
    assertThat(model.hazard("ruled", 2)).isCloseTo(3 * Math.exp(-2), within(1e-15));
  }

  @Test
  void aGrowingCompartmentDilutesWhatTheLawReads() {
    Reading model =
        Reading.of(growing(list("Rules", rule("assignment", "cell", "(plus 4 @time)"))));
    assertThat(model.value("X")).isEqualTo(20);
    assertThat(model.hazard("decay", 6)).isEqualTo(2);
  }

  @Test
  void aRuleOrAnInitialAssignmentGivesAConcentration() {
    Reading model =
        Reading.of(
            growing(
                list(
                    "InitialAssignments",
                    "<initialAssignment symbol='X'>" + math("8") + "</initialAssignment>"),
                list("Rules", rule("assignment", "S", "(plus X 1)"))));
    assertThat(model.value("X")).isEqualTo(16);
    assertThat(model.value("S")).isEqualTo(18);
  }

  /** n = c V with c = 3, c' = 7, V = 2 and V' = 10 gives n' = 14 + 30. */
  @ParameterizedTest
  @CsvSource({"rate, 10", "assignment, (plus 2 (times 10 @time))"})
  void aRateRuleOnAConcentrationFollowsItsCompartment(String kind, String size) {
    Reading model =
        Reading.of(growing(list("Rules", rule("rate", "S", "7"), rule(kind, "cell", size))));
    assertThat(model.rate("S", 0)).isEqualTo(44);
  }

  @Test
  void anEventKeepsItsFlagsAndAssignsCounts() {
    String parts =
        LATER.replace("<trigger>", "<trigger initialValue='false' persistent='false'>")
            + holding("delay", "S")
            + holding("priority", "9");
    Reading model =
        Reading.of(
            growing(
                list(
                    "Events",
                    event("useValuesFromTriggerTime='false'", parts, "X", "(plus X 1)"))));
    Event event = model.network().events().get(0);
    assertThat(List.of(event.initiallyTrue(), event.persistent(), event.valuesAtTrigger()))
        .containsOnly(false);
    assertThat(event.formulas().stream().map(formula -> formula.evaluate(model.state(), 1)))
        .containsExactly(1.0, 3.0, 9.0, 12.0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void aLevel2EventIsPersistentAndNeverFiresAtTheStart(int version) {
    String sbml =
        level2(
            version,
            CELL,
            list("Species", amount("X", 0)),
            list("Reactions", reaction("decay", "X -> ", "X")),
            list("Events", event("", LATER, "X", "1")));
    Event event = Reading.of(sbml).network().events().get(0);
    assertThat(List.of(event.initiallyTrue(), event.persistent(), event.valuesAtTrigger()))
        .containsOnly(true);
  }

  @Test
  void aConcentrationIsNotSetWhileItsCompartmentChanges() {
    String sbml =
        growing(
            list("Rules", rule("rate", "cell", "1")),
            list("Events", event("", LATER + holding("delay", "1"), "X", "4")));
    assertUnsupported(() -> Reading.of(sbml)).contains("'e'", "'X'", "hasOnlySubstanceUnits");
  }

  @Test
  void aDoseThatRoundingMovesIsReported() {
    assertThat(Reading.of(growing(list("Events", event("", LATER, "X", "0.2")))).warnings())
        .singleElement()
        .asString()
        .contains("X from 0.4 to 0 in e");
    assertThat(Reading.of(growing(list("Events", event("", LATER, "S", "0.2")))).warnings())
        .isEmpty();
  }

  @Test
  void aValueHasOneDefinition() {
    String twice = list("Rules", rule("rate", "k", "1"), rule("assignment", "k", "1"));
    assertInvalid(() -> Reading.of(birth("k", twice))).contains("'k' has more than one");
    assertInvalid(() -> Reading.of(birth("k", list("Rules", rule("rate", "X", "1")))))
        .contains("'X'", "both a rule and a reaction");
    assertInvalid(
            () -> Reading.of(birth("k", list("Rules", rule("assignment", "k", "(plus k 1)")))))
        .contains("'k'", "itself");
  }

  @Test
  void aMissingValueIsRefusedOrReportedWhereItMatters() {
    UnaryOperator<String> valueless = law -> birth(law).replace("value='2.0'", "");
    assertInvalid(() -> Reading.of(valueless.apply("k"))).contains("--set k=VALUE");
    assertThat(Reading.of(valueless.apply("k"), setting("k", 4)).hazard("birth")).isEqualTo(4);
    assertThat(Reading.of(valueless.apply("1")).warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "initialAmount, species X; 0 was used",
    "size, compartment cell; 1 was used",
    "stoichiometry, reaction birth; 1 was used",
    "hasOnlySubstanceUnits, missing for species X"
  })
  void aDefaultThatSbmlDoesNotHaveIsReported(String attribute, String warning) {
    String sbml = birth("cell").replaceAll(attribute + "='[^']*'", "");
    assertThat(Reading.of(sbml).warnings()).singleElement().asString().contains(warning);
  }

  @Test
  void anElementWithoutAFormulaHasNoEffectAndIsReported() {
    Reading model =
        Reading.of(
            birth(
                "k",
                list("Rules", "<assignmentRule variable='k'/>"),
                list("Events", event("", "", "k", "0"))));
    assertThat(model.hazard("birth")).isEqualTo(2);
    assertThat(model.network().events()).isEmpty();
    assertThat(String.join(" ", model.warnings()))
        .contains("assignmentRule for k", "never fires: e.");
  }

  @Test
  void aConstraintIsNotIgnoredSilently() {
    String sbml = birth("k", list("Constraints", holding("constraint", "(lt X 9)")));
    assertThat(Reading.of(sbml).warnings()).singleElement().asString().contains("constraints");
  }
}
