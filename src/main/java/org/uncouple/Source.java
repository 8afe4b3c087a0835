package org.uncouple;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.uncouple.network.Network;
import org.uncouple.reduction.Split;
import org.uncouple.repository.ModelFile;
import org.uncouple.sbml.Imported;
import org.uncouple.sbml.write.SbmlModel;

/** A model as it was read: its bytes, the options, and the network that they give. */
record Source(ModelFile file, Optional<Path> path, ImportOptions options, SbmlModel sbml) {

  static Source of(ModelFile file, Optional<Path> path, ImportOptions options) {
    SbmlModel sbml =
        SbmlModel.read(
            file.bytes(),
            name -> file.sibling(name).map(ModelFile::bytes).orElse(null),
            internal(options));
    return new Source(file, path, options, sbml);
  }

  /** The same file imported in another way, without parsing it again. */
  Source with(ImportOptions other) {
    return new Source(file, path, other, sbml.with(internal(other)));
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

  Imported imported() {
    return sbml.imported();
  }

  Split storedSplit() {
    return sbml.split();
  }

  Network network() {
    return imported().network();
  }

  List<String> notes() {
    return Stream.concat(Stream.of(imported().units().description()), imported().notes().stream())
        .toList();
  }

  List<String> warnings() {
    return Stream.concat(file.notes().stream(), imported().warnings().stream()).toList();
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
