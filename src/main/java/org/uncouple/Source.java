package org.uncouple;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.sbml.jsbml.SBMLDocument;
import org.uncouple.network.Network;
import org.uncouple.network.Refusal;
import org.uncouple.reduction.Split;
import org.uncouple.repository.ModelFile;

/** A model as it was read: its bytes, the options, and the network that they give. */
record Source(
    ModelFile file,
    Optional<Path> path,
    ImportOptions options,
    Network network,
    Split storedSplit,
    List<String> notes,
    List<String> warnings) {

  static Source of(ModelFile file, Optional<Path> path, ImportOptions options) {
    throw Refusal.unsupported("This build has no SBML importer.");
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
