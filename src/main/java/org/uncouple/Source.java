package org.uncouple;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sbml.jsbml.SBMLDocument;
import org.uncouple.network.Network;
import org.uncouple.network.Refusal;
import org.uncouple.reduction.Split;
import org.uncouple.repository.ModelFile;
import org.uncouple.sbml.Documents;
import org.uncouple.sbml.Imported;
import org.uncouple.sbml.Importer;

/** A model as it was read: its bytes, the options, and the network that they give. */
record Source(
    ModelFile file,
    Optional<Path> path,
    ImportOptions options,
    Imported imported,
    Split storedSplit) {

  static Source of(ModelFile file, Optional<Path> path, ImportOptions options) {
    SBMLDocument document =
        Documents.read(file.bytes(), name -> file.sibling(name).map(ModelFile::bytes).orElse(null));
    return new Source(file, path, options, Importer.read(document, internal(options)), Split.NONE);
  }

  private static org.uncouple.sbml.ImportOptions internal(ImportOptions options) {
    double perUnit = options.moleculesPerUnit().orElse(0);
    return new org.uncouple.sbml.ImportOptions(
        perUnit == 1,
        perUnit == 0 || perUnit == 1 ? null : perUnit,
        options.literalRates(),
        options.reversible(),
        options.values());
  }

  Network network() {
    return imported.network();
  }

  List<String> notes() {
    return Stream.concat(Stream.of(imported.units().description()), imported.notes().stream())
        .toList();
  }

  List<String> warnings() {
    return Stream.concat(file.notes().stream(), imported.warnings().stream()).toList();
  }

  static byte[] bytesOf(SBMLDocument document) {
    throw Refusal.unsupported("This build has no SBML writer.");
  }

  /** The files that no output may replace. */
  List<Path> inputs() {
    return path.stream().toList();
  }

  /** Of the SBML, after any unpacking. */
  String sha256() {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(file.bytes()));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256", e);
    }
  }
}
