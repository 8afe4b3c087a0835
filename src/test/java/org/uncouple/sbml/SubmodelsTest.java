package org.uncouple.sbml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.uncouple.sbml.Reading.assertInvalid;
import static org.uncouple.sbml.Reading.assertUnsupported;
import static org.uncouple.sbml.Reading.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SubmodelsTest {
  private static final String WHOLE = file("submodels");
  private static final String OUTSIDE =
      WHOLE.replaceAll(
          "(?s)<comp:listOfModelDefinitions>.*</comp:listOfModelDefinitions>",
          "<comp:listOfExternalModelDefinitions><comp:externalModelDefinition comp:id='stage' comp:source='parts/stage.xml' comp:modelRef='stage'/></comp:listOfExternalModelDefinitions>");

  @Test
  void replacementsAndDeletionsAreCarriedOut() {
    Reading model = Reading.of(WHOLE);
    assertThat(
            IntStream.of(model.network().species())
                .mapToObj(slot -> model.network().quantity(slot).id()))
        .containsExactlyInAnyOrder("M", "P", "gene__driver");
    assertThat(model.value("P")).as("the submodel's species, under the outer id").isZero();
    assertThat(model.with("M", 3).with("P", 7).hazards())
        .containsExactly(
            entry("gene__birth", 5.0),
            entry("gene__decay", 3.0),
            entry("ribosome__birth", 12.0),
            entry("ribosome__decay", 7.0));
  }

  @Test
  void anExternalModelIsReadFromBesideTheFile() {
    List<String> notes = new ArrayList<>();
    String flat =
        Documents.text(
            OUTSIDE.getBytes(UTF_8),
            Map.of("parts/stage.xml", WHOLE.getBytes(UTF_8))::get,
            notes::add);
    assertThat(Reading.of(flat).model().network()).isEqualTo(Reading.of(WHOLE).model().network());
    assertThat(notes).singleElement().asString().contains("flattened");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/parts/stage.xml", "urn:example:stage"})
  void noOtherSourceIsAskedFor(String source) {
    List<String> asked = new ArrayList<>();
    byte[] file = OUTSIDE.replace("parts/stage.xml", source).getBytes(UTF_8);
    assertUnsupported(() -> Documents.text(file, name -> asked.add(name) ? null : file, note -> {}))
        .contains(source, "comp");
    assertThat(asked).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"timeConversionFactor", "extentConversionFactor"})
  void aConversionBetweenModelsIsRefusedByName(String factor) {
    String sbml = WHOLE.replace("comp:id=\"gene\"", "comp:id=\"gene\" comp:" + factor + "=\"g\"");
    assertUnsupported(() -> Reading.of(sbml)).contains(factor, "comp package");
  }

  @Test
  void aBrokenHierarchyIsNamed() {
    assertInvalid(() -> Reading.of(WHOLE.replace("comp:portRef=\"input\"", "comp:portRef=\"in\"")))
        .contains("replacedElement", "line 18");
    assertInvalid(
            () -> Reading.of(WHOLE.replace("modelRef=\"stage\"", "modelRef=\"two_stage_model\"")))
        .contains("contains itself");
    assertInvalid(() -> Reading.of(WHOLE.replace("modelRef=\"stage\"", "modelRef=\"step\"")))
        .contains("'step'");
  }
}
