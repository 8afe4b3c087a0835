package org.uncouple;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.codec.digest.DigestUtils;
import org.uncouple.repository.ModelFile;

/**
 * All that decides the numbers of an ensemble, in a form that travels: the model's bytes, and the
 * same flags that run.json records.
 *
 * @param version of the program that made it
 * @param file the model, with the files that it refers to
 * @param flags each flag, followed by its value if it has one
 */
record Recipe(String version, ModelFile file, List<String> flags) {
  private static final List<String> SWITCHES = List.of("--counts", "--literal-rates");
  private static final int DIGEST_SHOWN = 16;

  static Recipe of(Model model, Settings settings) {
    List<String> flags = new ArrayList<>(CommandLines.arguments(model));
    flags.addAll(
        CommandLines.arguments(settings.withMethod(PreparedRun.methodOf(model, settings))));
    return new Recipe(Version.NUMBER, model.source().file(), List.copyOf(flags));
  }

  /** The first way in which the other is not the same run. The model's path does not count. */
  Optional<String> difference(Recipe other) {
    Map<String, String> mine = facts();
    Map<String, String> theirs = other.facts();
    Map<String, String> all = new LinkedHashMap<>(mine);
    all.putAll(theirs);
    for (String fact : all.keySet()) {
      String here = mine.getOrDefault(fact, "unset");
      String there = theirs.getOrDefault(fact, "unset");
      if (!here.equals(there)) {
        return Optional.of(fact + " is " + there + ", not " + here);
      }
    }
    return Optional.empty();
  }

  private Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("uncouple's version", version);
    facts.put("the model's hash", digest(file));
    values()
        .forEach((flag, all) -> facts.put(flag, String.join(" ", all.stream().sorted().toList())));
    return facts;
  }

  private static String digest(ModelFile file) {
    StringBuilder digest =
        new StringBuilder(DigestUtils.sha256Hex(file.bytes()).substring(0, DIGEST_SHOWN));
    file.siblingsRead().values().forEach(part -> digest.append('+').append(digest(part)));
    return digest.toString();
  }

  private Map<String, List<String>> values() {
    Map<String, List<String>> values = new LinkedHashMap<>();
    int next = 0;
    while (next < flags.size()) {
      String flag = flags.get(next++);
      String value = SWITCHES.contains(flag) ? "set" : flags.get(next++);
      values.computeIfAbsent(flag, key -> new ArrayList<>()).add(value);
    }
    return values;
  }

  /** Reads the model again. {@link Job} checks that it gives the same recipe. */
  Model model() {
    Map<String, List<String>> values = values();
    ImportOptions options =
        ImportOptions.DEFAULT
            .withLiteralRates(values.containsKey("--literal-rates"))
            .withReversible(items(values, "--reversible"));
    if (values.containsKey("--counts")) {
      options = options.withCounts();
    }
    for (String factor : items(values, "--molecules-per-unit")) {
      options = options.withMoleculesPerUnit(Double.parseDouble(factor));
    }
    for (String assignment : values.getOrDefault("--set", List.of())) {
      int equals = assignment.lastIndexOf('=');
      options =
          options.withValue(
              assignment.substring(0, equals),
              Double.parseDouble(assignment.substring(equals + 1)));
    }
    List<Fluctuation> fluctuations =
        values.getOrDefault("--fluctuate", List.of()).stream().map(Fluctuation::parse).toList();
    Model loaded = Uncouple.load(file, options);
    Model split =
        values.containsKey("--keep")
            ? loaded.withTarget(items(values, "--keep"))
            : loaded.withEnvironment(items(values, "--env"));
    return split.withFluctuations(fluctuations);
  }

  private static List<String> items(Map<String, List<String>> values, String flag) {
    String all = String.join(",", values.getOrDefault(flag, List.of()));
    return all.isEmpty() ? List.of() : List.of(all.split(",", -1));
  }

  Settings settings() {
    Settings settings = Settings.until(1);
    for (Map.Entry<String, List<String>> flag : values().entrySet()) {
      String value = flag.getValue().get(0);
      String constant = value.toUpperCase(Locale.ROOT);
      settings =
          switch (flag.getKey()) {
            case "--method" -> settings.withMethod(Method.valueOf(constant));
            case "--filter" -> settings.withFilter(Filter.valueOf(constant));
            case "--closure" -> settings.withClosure(Closure.valueOf(constant));
            case "--tolerance" -> settings.withTolerance(Double.parseDouble(value));
            case "--time" -> settings.withTime(Double.parseDouble(value));
            case "--steps" -> settings.withSteps(Integer.parseInt(value));
            case "--paths" -> settings.withPaths(Long.parseLong(value));
            case "--seed" -> settings.withSeed(Long.parseLong(value));
            case "--max-events" -> settings.withMaxEvents(Double.parseDouble(value));
            case "--trajectories" -> settings.withTrajectories(Integer.parseInt(value));
            default -> settings;
          };
    }
    return settings;
  }

  void write(DataOutput out) throws IOException {
    writeText(version, out);
    writeTexts(flags, out);
    write(file, out);
  }

  static Recipe read(DataInput in) throws IOException {
    String version = readText(in);
    List<String> flags = readTexts(in);
    return new Recipe(version, readFile(in), flags);
  }

  private static void write(ModelFile file, DataOutput out) throws IOException {
    writeText(file.name(), out);
    writeBytes(file.bytes(), out);
    writeTexts(file.notes(), out);
    writeTexts(List.copyOf(file.siblingsRead().keySet()), out);
    for (ModelFile part : file.siblingsRead().values()) {
      write(part, out);
    }
  }

  private static ModelFile readFile(DataInput in) throws IOException {
    Map<String, ModelFile> parts = new HashMap<>();
    ModelFile file =
        new ModelFile(readText(in), readBytes(in), name -> Optional.ofNullable(parts.get(name)));
    for (String note : readTexts(in)) {
      file = file.withNote(note);
    }
    for (String reference : readTexts(in)) {
      parts.put(reference, readFile(in));
      // Counts it as read, as it was where the recipe was made.
      file.sibling(reference);
    }
    return file;
  }

  private static void writeTexts(List<String> texts, DataOutput out) throws IOException {
    out.writeInt(texts.size());
    for (String text : texts) {
      writeText(text, out);
    }
  }

  private static List<String> readTexts(DataInput in) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      texts.add(readText(in));
    }
    return texts;
  }

  private static void writeText(String text, DataOutput out) throws IOException {
    writeBytes(text.getBytes(UTF_8), out);
  }

  private static String readText(DataInput in) throws IOException {
    return new String(readBytes(in), UTF_8);
  }

  private static void writeBytes(byte[] bytes, DataOutput out) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static byte[] readBytes(DataInput in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return bytes;
  }
}
