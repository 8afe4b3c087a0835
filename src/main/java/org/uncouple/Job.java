package org.uncouple;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.math.BigInteger;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.uncouple.result.Ensemble;

/**
 * An ensemble that several processes share. Each sets up the same job and simulates a slice of its
 * paths; the slices merge, in any order, to exactly the result of one process.
 */
@API(status = INTERNAL)
public final class Job {
  /** Something that has all slices of a job simulated elsewhere. */
  public interface Cluster {
    /** Hands over the bytes of every slice exactly once, in any order and on any thread. */
    void run(Job job, String address, Consumer<byte[]> slices);
  }

  private final Model model;
  private final PreparedRun run;

  /** Charged to the first slice alone. */
  private final AtomicLong setUpNanos = new AtomicLong();

  private Job(Model model, Settings settings) {
    long started = System.nanoTime();
    this.model = model;
    this.run = model.guard(() -> PreparedRun.of(model, settings));
    setUpNanos.set(System.nanoTime() - started);
  }

  /** Sets up a run, which refuses what a plain run would, and draws a seed if there is none. */
  public static Job of(Model model, Settings settings) {
    return new Job(model, settings);
  }

  /** Sets up, for this many threads, the job that gave these {@link #toBytes() bytes}. */
  public static Job fromBytes(byte[] bytes, int threads) {
    Recipe recipe = Stored.readTrusted(bytes, Recipe::read);
    return of(recipe, threads);
  }

  static Job of(Recipe recipe, int threads) {
    Job job = new Job(recipe.model(), recipe.settings().withThreads(threads));
    recipe
        .difference(job.recipe())
        .ifPresent(
            difference -> {
              throw UncoupleException.invalid(
                  "The run cannot be set up here as it was at first: "
                      + difference
                      + ". Use one build of uncouple throughout.");
            });
    return job;
  }

  /** The model and the settings, with nothing that depends on this machine's files. */
  public byte[] toBytes() {
    return Stored.write(recipe()::write);
  }

  /** The settings, with their seed. */
  public Settings settings() {
    return run.settings();
  }

  /** Simulates one of so many slices, counted from 0, and returns what it showed. */
  public byte[] simulate(int slice, int slices) {
    return Stored.write(part(slice, slices)::write);
  }

  /** The result of the whole job. Slices are added up as they arrive. */
  public Simulation simulateOn(Cluster cluster, String address) {
    AtomicReference<@Nullable Part> sum = new AtomicReference<>();
    cluster.run(
        this,
        address,
        bytes -> {
          Part part = Stored.readTrusted(bytes, Part::read);
          synchronized (sum) {
            Part earlier = sum.get();
            sum.set(earlier == null ? part : earlier.merge(part));
          }
        });
    return finish(Objects.requireNonNull(sum.get()));
  }

  Recipe recipe() {
    return Recipe.of(model, settings());
  }

  Part part(int slice, int slices) {
    long started = System.nanoTime();
    long paths = settings().paths();
    Ensemble ensemble =
        model.guard(() -> run.paths(start(paths, slice, slices), start(paths, slice + 1, slices)));
    double seconds = (System.nanoTime() - started + setUpNanos.getAndSet(0)) / 1e9;
    return new Part(
        ensemble, seconds, Part.filtersOf(model.guard(() -> run.finish(ensemble, seconds))));
  }

  Simulation finish(Part all) {
    if (all.ensemble().paths() != settings().paths()) {
      throw new IllegalStateException(
          all.ensemble().paths() + " paths in place of " + settings().paths());
    }
    Simulation simulation = model.guard(() -> run.finish(all.ensemble(), all.seconds()));
    all.requireFilters(Part.filtersOf(simulation));
    return simulation;
  }

  /** The first path of a slice: ⌊paths · slice / slices⌋. */
  static long start(long paths, int slice, int slices) {
    return BigInteger.valueOf(paths)
        .multiply(BigInteger.valueOf(slice))
        .divide(BigInteger.valueOf(slices))
        .longValueExact();
  }
}
