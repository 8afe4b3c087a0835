package org.uncouple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The shard files that {@code merge} is given, checked to be exactly one run. */
final class ShardSet {
  private static final int MOST_GAPS_SHOWN = 50;

  private final List<Path> files = new ArrayList<>();
  private final List<Path> empty = new ArrayList<>();

  /** One file's content. */
  private record Content(Shard.Header header, Part part) {}

  ShardSet(List<Path> places) {
    for (Path place : places) {
      List<Path> found = Files.isRegularFile(place) ? List.of(place) : search(place);
      files.addAll(found);
      if (found.isEmpty()) {
        empty.add(place);
      }
    }
    if (files.isEmpty()) {
      throw noShardIn(places.get(0));
    }
  }

  /** The folder's own shards, or else those of its subfolders. */
  private static List<Path> search(Path folder) {
    List<Path> entries = entries(folder);
    List<Path> own = entries.stream().filter(ShardSet::isShard).toList();
    return own.isEmpty()
        ? entries.stream()
            .filter(entry -> !String.valueOf(entry.getFileName()).startsWith("."))
            .flatMap(entry -> entries(entry).stream())
            .filter(ShardSet::isShard)
            .toList()
        : own;
  }

  private static List<Path> entries(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException e) {
      throw new UncoupleException(
          UncoupleException.Status.INVALID, folder + ": the folder cannot be read.", e);
    }
  }

  private static boolean isShard(Path file) {
    return Shard.FILE_NAME.matcher(String.valueOf(file.getFileName())).matches();
  }

  /** Holds one shard in memory at a time, beside the sum. */
  Simulation merge(ProgressListener listener) {
    Content first = read(files.get(0));
    SortedMap<Integer, Path> seen = new TreeMap<>();
    seen.put(first.header().shard().index(), files.get(0));
    Part all = first.part();
    for (Path file : files.subList(1, files.size())) {
      Failures.stopIfCancelled();
      listener.progress("Merging", seen.size(), files.size());
      Content next = read(file);
      requireSameRun(first.header(), next.header(), file);
      int index = next.header().shard().index();
      Path earlier = seen.put(index, file);
      if (earlier != null) {
        throw UncoupleException.invalid(
            file
                + ": shard "
                + index
                + " is repeated; it is also in "
                + earlier
                + ". Give each once.");
      }
      all = all.merge(next.part());
    }
    requireAll(seen, first.header().shard().count());
    if (!empty.isEmpty()) {
      throw noShardIn(empty.get(0));
    }
    return Job.of(first.header().recipe(), first.header().threads()).finish(all);
  }

  private static Content read(Path file) {
    return Shard.read(
        file,
        in -> {
          Shard.Header header = Shard.readHeader(file, in);
          if (!header.recipe().version().equals(Version.NUMBER)) {
            throw UncoupleException.invalid(
                file
                    + ": written by uncouple "
                    + header.recipe().version()
                    + ", and this is "
                    + Version.NUMBER
                    + ". Run and merge shards with one version.");
          }
          return new Content(header, Part.read(in));
        });
  }

  private void requireSameRun(Shard.Header first, Shard.Header other, Path file) {
    int count = other.shard().count();
    Optional<String> difference =
        count == first.shard().count()
            ? first.recipe().difference(other.recipe())
            : Optional.of("the number of shards is " + count + ", not " + first.shard().count());
    if (difference.isPresent()) {
      throw UncoupleException.invalid(
          file
              + ": from another run than "
              + files.get(0)
              + ": "
              + difference.get()
              + ". Remove it, or run that shard again.");
    }
  }

  /** Lists what is missing as sbatch --array takes it. */
  private static void requireAll(SortedMap<Integer, Path> seen, int count) {
    List<String> gaps = new ArrayList<>();
    int previous = 0;
    for (int index : Stream.concat(seen.keySet().stream(), Stream.of(count + 1)).toList()) {
      if (index > previous + 1) {
        gaps.add((previous + 1) + (index > previous + 2 ? "-" + (index - 1) : ""));
      }
      previous = index;
    }
    if (!gaps.isEmpty()) {
      int missing = count - seen.size();
      String list = String.join(",", gaps.subList(0, Math.min(gaps.size(), MOST_GAPS_SHOWN)));
      throw UncoupleException.invalid(
          missing == 1
              ? "Shard " + list + " of " + count + " is missing. Run it, or name its folder too."
              : missing
                  + " of "
                  + count
                  + " shards are missing: "
                  + list
                  + (gaps.size() > MOST_GAPS_SHOWN ? " and more" : "")
                  + ". Run them, or name their folders too.");
    }
  }

  private static UncoupleException noShardIn(Path place) {
    return UncoupleException.invalid(
        place
            + (Files.exists(place) ? ": holds no shard" : ": no such folder")
            + ". Name the --out folders of simulate --shard I/N.");
  }
}
