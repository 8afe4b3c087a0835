package org.uncouple;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import org.apiguardian.api.API;

/** The statistics of an ensemble. Amounts are molecule counts. */
@API(status = STABLE, since = "1.0")
public abstract class Simulation extends Result {
  Simulation(Model model, List<String> warnings) {
    super(model, "simulate", warnings);
  }

  /** The settings of the run, with its seed. */
  public abstract Settings settings();

  public abstract Method method();

  /** One for each filtered part of the environment; empty for other methods than marginal. */
  public abstract List<FilterChoice> filters();

  /** Whether only sampling and solver tolerance separate the result from the joint model. */
  public abstract boolean isExact();

  /** The reactions fired in all paths. */
  public abstract long events();

  /** The time that the ensemble and its set-up took. */
  public abstract double seconds();

  /** The ids of the simulated species. */
  public abstract List<String> species();

  public abstract double[] times();

  /** At each of the {@link #times()}. */
  public abstract double[] mean(String species);

  /** The sample standard deviation at each of the {@link #times()}. */
  public abstract double[] sd(String species);

  /** At the time with this index, from 0 to the number of steps. */
  public abstract Distribution distribution(String species, int step);
}
