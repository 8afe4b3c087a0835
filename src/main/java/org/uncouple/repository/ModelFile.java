package org.uncouple.repository;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The bytes of one model, unpacked but not yet decoded or parsed, and where they came from. */
public final class ModelFile {
  private final String name;
  private final byte[] bytes;
  private final Function<String, Optional<ModelFile>> siblings;
  private final @Nullable Path path;
  private final List<String> notes;

  ModelFile(String name, byte[] bytes, Function<String, Optional<ModelFile>> siblings) {
    this(name, bytes, siblings, null, List.of());
  }

  private ModelFile(
      String name,
      byte[] bytes,
      Function<String, Optional<ModelFile>> siblings,
      @Nullable Path path,
      List<String> notes) {
    this.name = name;
    this.bytes = bytes;
    this.siblings = siblings;
    this.path = path;
    this.notes = notes;
  }

  /** What messages call the model: a path, {@code archive.omex/model.xml} or a BioModels id. */
  public String name() {
    return name;
  }

  /** The content. The array is shared, and must not be changed. */
  public byte[] bytes() {
    return bytes;
  }

  /** The file or archive on disk, which no output may replace. */
  public Optional<Path> path() {
    return Optional.ofNullable(path);
  }

  /** What the user should be told, such as which of an archive's models was taken. */
  public List<String> notes() {
    return notes;
  }

  /** The file that this one refers to by a relative path, in the same folder or archive. */
  public Optional<ModelFile> sibling(String reference) {
    return siblings.apply(reference);
  }

  ModelFile withNote(String note) {
    List<String> more = Stream.concat(notes.stream(), Stream.of(note)).toList();
    return new ModelFile(name, bytes, siblings, path, more);
  }

  ModelFile named(String other) {
    return new ModelFile(other, bytes, siblings, path, notes);
  }

  ModelFile at(Path file) {
    return new ModelFile(name, bytes, siblings, file, notes);
  }
}
