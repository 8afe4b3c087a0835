package org.uncouple.sbml.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.uncouple.sbml.write.Samples.edit;
import static org.uncouple.sbml.write.Samples.file;
import static org.uncouple.sbml.write.Samples.load;
import static org.uncouple.sbml.write.Samples.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.uncouple.ImportOptions;
import org.uncouple.Model;
import org.uncouple.Sbml;
import org.uncouple.Uncouple;
import org.uncouple.UncoupleException;
import org.uncouple.UncoupleException.Status;

class AnnotationsTest {
  private static final String PLAIN = file("two-stage");
  private static final String MARKED = text(load(PLAIN).withEnvironment("M").annotate());

  private static String insideM(String content) {
    return edit(PLAIN, "(<species id=\"M\"[^>]*)/>", "$1>" + content + "</species>");
  }

  static Stream<Arguments> inputs() {
    String notes =
        "<notes><p xmlns=\"http://www.w3.org/1999/xhtml\">𝛼 &amp; <![CDATA[<b>]]></p></notes>";
    String prefixed =
        edit(
            PLAIN,
            "<(/?)(?=sbml|model|listOf|compartment|species|parameter|reaction|kinetic|modifier)",
            "<$1s:");
    String padding = "<!-- 𝛼 <species> -->\n".repeat(2000);
    return Stream.of(
        Arguments.of("plain", PLAIN),
        Arguments.of("one line", PLAIN.replaceAll("\\n\\s*", "") + "\n"),
        Arguments.of(
            "CRLF, long", edit(PLAIN, "<listOfSpecies>", padding + "$0").replace("\n", "\r\n")),
        Arguments.of("prefixes", edit(prefixed, "<s:sbml xmlns=", "<s:sbml xmlns:s=")),
        Arguments.of("notes", insideM(notes)),
        Arguments.of(
            "foreign", insideM(notes + "<annotation><a xmlns=\"urn:a\"> b </a></annotation>")),
        Arguments.of("Level 1", file("level-1")),
        Arguments.of("submodels", file("submodels")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("inputs")
  void nothingButTheMarkIsAdded(String what, String input) {
    String annotated = text(load(input).withEnvironment("M").annotate());
    assertThat(load(annotated).environment()).containsExactly("M");
    String unmarked = edit(annotated, "\\s*<uncouple .*?</uncouple>", "");
    unmarked = unmarked.replaceAll("\\s*<(s:)?annotation>\\s*</(s:)?annotation>", "");
    assertThat(withEmptyTags(unmarked)).isEqualTo(withEmptyTags(input));
    assertThat(text(load(annotated).annotate())).isEqualTo(annotated);
  }

  private static String withEmptyTags(String text) {
    return text.replaceAll("(<(s:)?species? [^>]*[^/])>\\s*</(s:)?species?>", "$1/>");
  }

  @Test
  void aNewSplitReplacesTheOld() {
    Model moved = load(text(load(MARKED).withEnvironment("P").annotate()));
    assertThat(moved.environment()).containsExactly("P");
    assertThat(text(moved.withEnvironment().annotate())).doesNotContain("uncouple", "annotation");
  }

  @Test
  void aSpeciesOfASubmodelIsMarkedOnTheModel() {
    String annotated = text(load(file("submodels")).withEnvironment("gene__driver").annotate());
    assertThat(annotated).contains("<environment of=\"gene__driver\"/>", "<comp:submodel ");
    assertThat(load(annotated).environment()).containsExactly("gene__driver");
  }

  @Test
  void submodelsInOtherFilesAreFlattenedWithAWarning(@TempDir Path tmp) throws IOException {
    String external =
        "<comp:listOfExternalModelDefinitions><comp:externalModelDefinition comp:id=\"stage\""
            + " comp:source=\"parts.xml\" comp:modelRef=\"stage\"/></comp:listOfExternalModelDefinitions>";
    Files.writeString(tmp.resolve("parts.xml"), file("submodels"));
    String top =
        edit(
            file("submodels"),
            "<comp:listOfModelDefinitions>.*</comp:listOfModelDefinitions>",
            external);
    Sbml annotated =
        Uncouple.load(Files.writeString(tmp.resolve("top.xml"), top))
            .withEnvironment("M")
            .annotate();
    assertThat(annotated.warnings()).singleElement().asString().contains("flattened");
    assertThat(load(text(annotated)).environment()).containsExactly("M");
  }

  @Test
  void flagsThatAreNotStoredAreWarnedOf() {
    assertThat(load(PLAIN).withEnvironment("M").annotate().warnings()).isEmpty();
    assertThat(load(PLAIN, ImportOptions.DEFAULT.withCounts()).annotate().warnings())
        .singleElement()
        .asString()
        .contains("Only the split is stored");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sbml:1" version="1" | sbml:1" version="2" | UNSUPPORTED | Use a newer uncouple
          uncouple:sbml:1 | uncouple:sbml:2 | UNSUPPORTED | format version 2
          <environment/> | <environment of="m"/> | INVALID | Did you mean 'M'?
          <environment/> | <environment of="km"/> | INVALID | not a species
          <environment/> | <enviroment/> | INVALID | <enviroment>
          <environment/> | <fluctuation process="cir" cv="1" tau="1"/> | INVALID | 'M'
          <environment/> | <fluctuation of="km" process="cir" cv="1"/> | INVALID | has no tau
          <environment/> | <fluctuation of="km" process="fixed" cv="-1"/> | INVALID | positive
          <environment/> | <fluctuation of="km" process="fixed" cv="0,5"/> | INVALID | not a number
          """)
  void aMarkThatCannotBeTrustedIsRefused(String from, String to, Status status, String cause) {
    assertThatExceptionOfType(UncoupleException.class)
        .isThrownBy(() -> load(edit(MARKED, from, to)).species())
        .withMessageContaining(cause)
        .matches(e -> e.status() == status);
  }

  @Test
  void theSchemaRejectsWhatItDoesNotDescribe() {
    assertThatExceptionOfType(AssertionError.class)
        .isThrownBy(() -> Samples.valid(edit(MARKED, "<environment/>", "<fluctuation cv=\"1\"/>")))
        .withMessageContaining("process");
  }
}
