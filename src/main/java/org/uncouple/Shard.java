package org.uncouple;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.uncouple.report.OutputFile;

/**
 * Shard I of N of a run. Its one file holds the model and the settings too, so it is whole or
 * absent, any number of shards can share a folder, and merging needs nothing else.
 */
@API(status = INTERNAL)
public record Shard(int index, int count) {
  static final Pattern FILE_NAME = Pattern.compile("shard-.*\\.bin");

  private static final Pattern FORM = Pattern.compile("\\s*(\\d{1,9})\\s*/\\s*(\\d{1,9})\\s*");
  private static final String MAGIC = "uncouple shard";
  private static final int FORMAT = 1;

  /** All of a shard's file that comes before its paths. */
  record Header(Shard shard, int threads, Recipe recipe) {}

  public Shard {
    if (index < 1 || index > count) {
      throw malformed(index + "/" + count);
    }
  }

  /** Reads I/N. */
  public static Shard parse(String text) {
    Matcher form = FORM.matcher(text);
    if (!form.matches()) {
      throw malformed(text);
    }
    return new Shard(Integer.parseInt(form.group(1)), Integer.parseInt(form.group(2)));
  }

  private static UncoupleException malformed(String text) {
    return UncoupleException.invalid(
        "--shard takes I/N with I from 1 to N, such as 3/10, not '" + text + "'.");
  }

  /** Refuses settings with which the shards would not add up to one run. */
  public void check(Settings settings) {
    if (settings.seed().isEmpty()) {
      throw UncoupleException.invalid("--shard needs --seed, the same for every shard of the run.");
    }
    if (count > settings.paths()) {
      throw UncoupleException.invalid(
          "--paths is the size of the whole run, and "
              + settings.paths()
              + " paths do not fill "
              + count
              + " shards.");
    }
  }

  /** How many of a run's paths fall to this shard. */
  public long paths(long all) {
    return Job.start(all, index, count) - Job.start(all, index - 1, count);
  }

  /** Simulates this shard's paths, and returns the file that it wrote into the folder. */
  public Path simulate(Model model, Settings settings, Path folder) {
    check(settings);
    Job job = Job.of(model, settings);
    Part part = job.part(index - 1, count);
    byte[] bytes = Stored.write(out -> write(out, job, part));
    Path file = folder.resolve("shard-" + index + "-of-" + count + ".bin");
    Failures.writing(file, () -> OutputFile.write(file, bytes, model.source().inputs()));
    return file;
  }

  /**
   * The result of the whole run, from shard files and folders that hold them.
   *
   * @throws UncoupleException if a shard is missing, repeated, damaged or from another run
   */
  public static Simulation merge(List<Path> places, ProgressListener listener) {
    return new ShardSet(places).merge(listener);
  }

  private void write(DataOutput out, Job job, Part part) throws IOException {
    out.writeUTF(MAGIC);
    out.writeInt(FORMAT);
    out.writeInt(index);
    out.writeInt(count);
    out.writeInt(job.settings().threads());
    job.recipe().write(out);
    part.write(out);
  }

  static Header readHeader(Path file, DataInput in) throws IOException {
    if (!in.readUTF().equals(MAGIC)) {
      throw new IOException("not a shard");
    }
    int format = in.readInt();
    if (format != FORMAT) {
      throw UncoupleException.invalid(
          file
              + ": a shard of format "
              + format
              + ", and this uncouple reads format "
              + FORMAT
              + ". Merge with the version that wrote it.");
    }
    return new Header(new Shard(in.readInt(), in.readInt()), in.readInt(), Recipe.read(in));
  }

  static <T> T read(Path file, Stored.Reader<T> reader) {
    try {
      return Stored.read(Files.readAllBytes(file), reader);
    } catch (AccessDeniedException e) {
      throw UncoupleException.invalid(file + ": cannot be read: permission denied.");
    } catch (IOException e) {
      throw new UncoupleException(
          UncoupleException.Status.INVALID,
          file + ": cut short, damaged, or not a shard. Copy it or run that shard again.",
          e);
    }
  }
}
