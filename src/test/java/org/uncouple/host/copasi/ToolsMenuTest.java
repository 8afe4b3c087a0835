package org.uncouple.host.copasi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.uncouple.UncoupleException;

class ToolsMenuTest {
  private static final List<String> COMMAND = List.of("/jdk/bin/java", "-cp", "/a b/u.jar", "Main");
  private static final String OTHER =
      "[ExternalTool]\nname=uncouple by hand\narguments=$sbmlFile\n";

  @TempDir Path folder;

  @Test
  void quotesWindowsPathsAsQtDoes() throws IOException {
    Path file =
        ToolsMenu.in(folder)
            .install(
                List.of("C:\\Java 17\\javaw.exe", "-cp", "D:\\Zoë a,b;c\\u.jar"),
                List.of("--copasi", "E:\\x y\\"));
    assertThat(Files.readAllLines(file))
        .contains(
            "[ExternalTool]",
            "command=\"C:\\\\Java 17\\\\javaw.exe\"",
            "arguments=\"\\\"-cp\\\" \\\"D:\\\\Zo\\xeb a,b;c\\\\u.jar\\\""
                + " gui $sbmlFile --copasi-ui $copasiExecutable"
                + " \\\"--copasi\\\" \\\"E:\\\\x y\\\\\\\"\"");
  }

  @Test
  void aDigitAfterAnAccentIsNotReadAsPartOfIt() {
    assertThat(ToolsMenu.escape("déc1x")).isEqualTo("d\\xe9\\x63\\x31x");
  }

  @Test
  void installingTwiceAndRemovingLeavesTheOtherTools() throws IOException {
    Path other = Files.writeString(folder.resolve("tools1.ini"), OTHER);
    ToolsMenu menu = ToolsMenu.in(folder);
    Path file = menu.install(COMMAND, List.of());
    assertThat(menu.install(COMMAND, List.of())).isEqualTo(file);
    assertThat(menu.remove()).containsExactly(file);
    assertThat(menu.remove()).isEmpty();
    assertThat(folder.toFile().list()).containsExactly("tools1.ini");
    assertThat(other).hasContent(OTHER);
  }

  @Test
  void followsTheEntryWhenCopasiSwapsFiles() throws IOException {
    ToolsMenu menu = ToolsMenu.in(folder);
    Path usual = menu.install(COMMAND, List.of());
    Path swapped = Files.move(usual, folder.resolve("tools1.ini"));
    Files.writeString(usual, OTHER);
    assertThat(menu.install(COMMAND, List.of())).isEqualTo(swapped);
    assertThat(menu.remove()).containsExactly(swapped);
    assertThat(menu.install(COMMAND, List.of())).isNotEqualTo(usual);
    assertThat(usual).hasContent(OTHER);
  }

  @Test
  void refusesWhatCannotWork() throws IOException {
    assertThatThrownBy(
            () -> ToolsMenu.in(folder).install(List.of("java", "/a\"b/u.jar"), List.of()))
        .isInstanceOf(UncoupleException.class)
        .hasMessageContaining("double quote");
    assertThat(folder).isEmptyDirectory();
    Path file = Files.createFile(folder.resolve(".copasi"));
    assertThatThrownBy(() -> ToolsMenu.in(file).install(COMMAND, List.of()))
        .hasMessageContaining("cannot change COPASI's settings");
  }

  @Test
  void findsTheHomeFolderAsCopasiDoes() {
    Map<String, String> windows = Map.of("HOMEDRIVE", "H:", "HOMEPATH", "\\me");
    assertThat(ToolsMenu.home(windows, true)).isEqualTo("H:\\me");
    assertThat(ToolsMenu.home(Map.of("HOME", "/h", "HOMEDRIVE", "H:"), true)).isEqualTo("/h");
    assertThat(ToolsMenu.home(windows, false)).isEqualTo(System.getProperty("user.home"));
  }
}
