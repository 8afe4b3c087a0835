package org.uncouple.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchCommandTest {
  private static final String MODEL = "test-models/three-stage.xml";

  @TempDir Path folder;

  private static Call reduce(String flags, Object... more) {
    return Call.of(
        Stream.concat(Stream.of(("reduce " + MODEL + " " + flags).split(" ")), Stream.of(more))
            .toArray());
  }

  @Test
  void aBatchWritesWhatASingleRunWouldAndListsTheRest() throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    Files.writeString(in.resolve("a.xml"), "<html><body>Gone</body></html>");
    Files.writeString(in.resolve("b.cps"), "<?xml version=\"1.0\"?>\n<COPASI></COPASI>");
    Files.writeString(in.resolve("notes.txt"), "Not a model.");
    Path out = folder.resolve("out");
    Path single = folder.resolve("single.xml");
    String flags = "--env A --env=B --counts --set A=2";
    assertThat(reduce(flags, "-o", single).status()).isZero();
    Call batch = reduce(flags, in, "--threads=1", "--copasi", folder, "--out", out);
    assertThat(batch.status()).isZero();
    assertThat(batch.err()).contains("Left out 1 other file");
    assertThat(out.resolve("three-stage-reduced.xml")).hasSameBinaryContentAs(single);
    assertThat(Files.readAllLines(out.resolve("index.csv")))
        .satisfiesExactly(
            header -> assertThat(header).startsWith("file,status,environment,reason"),
            row -> assertThat(row).startsWith(Path.of(MODEL) + ",reduced,\"A,B\",,"),
            row -> assertThat(row).contains(",invalid,,", "HTML"),
            row -> assertThat(row).contains(",unsupported,,", "COPASI file"));

    String reordered = "--set A=2 --counts --env A --env=B --strict";
    Call again = reduce(reordered, in.resolve("a.xml"), "--copasi", folder, "--out", out);
    assertThat(again.status()).isEqualTo(2);
    assertThat(again.out()).contains("Skipped 2");
    assertThat(again.err()).contains("1 of 2 not reduced");
  }

  @Test
  void aWrongCallIsRefusedBeforeAnythingIsWritten() {
    Path out = folder.resolve("out");
    assertThat(reduce("--auto --env A --out", out).status()).isEqualTo(2);
    assertThat(reduce("--auto --time-limit 0 --out", out).status()).isEqualTo(2);
    assertThat(reduce("--auto --strict -o", out).status()).isEqualTo(2);
    assertThat(reduce("--auto -o", out, "--out", out).status()).isEqualTo(2);
    assertThat(out).doesNotExist();
  }
}
