package org.uncouple;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.uncouple.network.Network;
import org.uncouple.noise.NoiseStudy;
import org.uncouple.noise.Timescale;
import org.uncouple.reduction.Reduction;
import org.uncouple.report.Findings;
import org.uncouple.report.Json;
import org.uncouple.report.NoiseTables;
import org.uncouple.report.ResultFolder;
import org.uncouple.result.Estimate;
import org.uncouple.result.Grid;
import org.uncouple.result.NoiseCurve;
import org.uncouple.result.NoiseFindings;
import org.uncouple.result.NoisePoint;
import org.uncouple.result.NoiseSweep;
import org.uncouple.simulation.Run;

/**
 * How much of the environment's noise reaches the target. A modulator is an environmental species
 * or a fluctuating parameter. Modulators and species are given by id.
 */
@API(status = STABLE, since = "1.0")
public final class NoiseAnalysis extends Result {
  /**
   * One modulator Z at one time, given the target's path X so far. NaN stands for undefined.
   *
   * @param time infinite for the stationary limit
   * @param total Var Z
   * @param suppressed E[Var(Z | X)], which the target never feels
   * @param effective Var E[Z | X], which reaches the target
   * @param relative effective / total
   * @param error the standard error of {@code relative}
   * @param information what X tells of Z, in nats
   */
  public record Noise(
      double time,
      double mean,
      double total,
      double suppressed,
      double effective,
      double relative,
      double error,
      double information) {
    @API(status = INTERNAL)
    public Noise {}
  }

  /**
   * The variance of one target species at one time.
   *
   * @param intrinsic the part that remains with the environment at its mean
   * @param added total - intrinsic. Feedback can make it negative
   * @param error the standard error of {@code added}
   */
  public record Variance(double time, double total, double intrinsic, double added, double error) {
    @API(status = INTERNAL)
    public Variance {}
  }

  /**
   * One modulator at one value of a sweep.
   *
   * @param analytic whether the noise is analytic, and not sampled
   */
  public record SweepPoint(double value, String modulator, boolean analytic, Noise noise) {
    @API(status = INTERNAL)
    public SweepPoint {}
  }

  private final Settings settings;
  private final @Nullable Sweep sweep;
  private final NoiseFindings findings;
  private final List<FilterChoice> filters;
  private final List<String> remarks;
  private final double seconds;

  private NoiseAnalysis(
      Model model,
      Settings settings,
      @Nullable Sweep sweep,
      NoiseStudy.Outcome outcome,
      double seconds) {
    super(model, "noise", outcome.warnings());
    this.settings = settings;
    this.sweep = sweep;
    this.findings = outcome.findings();
    this.filters =
        outcome.advice().choices().stream().map(c -> Filtering.shown(c, model.network())).toList();
    this.remarks = outcome.notes();
    this.seconds = seconds;
  }

  static NoiseAnalysis of(Model model, Settings given, @Nullable Sweep sweep) {
    long started = System.nanoTime();
    model.requireEnvironment("whose noise to analyse");
    Settings settings = given.forAnalysis();
    Grid grid = new Grid(settings.time(), settings.steps());
    NoiseStudy.Outcome outcome =
        NoiseStudy.of(
            model.reduction(),
            Filtering.request(settings, true),
            Run.of(grid, settings.seed().orElseThrow(), settings.paths())
                .withThreads(settings.threads())
                .withMaxEvents(settings.maxEvents()),
            sweep == null ? null : variants(model, sweep),
            settings.listener()::progress);
    double seconds = (double) (System.nanoTime() - started) / 1e9;
    return new NoiseAnalysis(model, settings, sweep, outcome, seconds);
  }

  private static NoiseStudy.Variants variants(Model model, Sweep sweep) {
    String parameter = sweep.parameter();
    // A misspelt parameter is refused before any path is drawn.
    variant(model, parameter, sweep.from());
    return new NoiseStudy.Variants(
        parameter,
        Arrays.stream(sweep.values()).boxed().toList(),
        value -> variant(model, parameter, value));
  }

  private static Reduction variant(Model model, String parameter, double value) {
    if (parameter.equals(Sweep.TIMESCALE)) {
      return Timescale.scaled(model.reduction(), value);
    }
    Network changed = model.source().imported().withOverrides(Map.of(parameter, value)).network();
    return Reduction.ofTargetPath(changed, model.split());
  }

  /** The settings that give this result again. */
  public Settings settings() {
    return settings;
  }

  public double[] times() {
    Grid grid = new Grid(settings.time(), settings.steps());
    return IntStream.range(0, grid.size()).mapToDouble(grid::time).toArray();
  }

  public List<String> modulators() {
    return findings.curves().stream().map(NoiseCurve::modulator).distinct().toList();
  }

  /**
   * From the linear filter's equations, at each of the {@link #times()}. Its effective noise is a
   * lower bound. Empty where it does not apply, and the {@link #remarks()} say why.
   */
  public List<Noise> analytic(String modulator) {
    return curve(modulator, Estimate.ANALYTIC);
  }

  /** From the filters along marginal paths, at each of the {@link #times()}; or else empty. */
  public List<Noise> sampled(String modulator) {
    return curve(modulator, Estimate.SAMPLED);
  }

  /** The target species. */
  public List<String> species() {
    return findings.variances().stream().map(split -> split.species()).toList();
  }

  /** At each of the {@link #times()}. */
  public List<Variance> variance(String species) {
    return findings.variances().stream()
        .filter(split -> split.species().equals(species))
        .findFirst()
        .orElseThrow(() -> unknown(species, "species"))
        .points()
        .stream()
        .map(p -> new Variance(p.time(), p.total(), p.intrinsic(), p.added(), p.error()))
        .toList();
  }

  /**
   * Ascending by value; empty without a sweep. Each point is analytic and stationary where that
   * applies, and else analytic or sampled at the final time.
   */
  public List<SweepPoint> sweep() {
    NoiseSweep found = findings.sweep();
    return (found == null ? List.<NoiseSweep.Row>of() : found.rows())
        .stream()
            .map(
                row ->
                    new SweepPoint(
                        row.value(),
                        row.modulator(),
                        row.estimate() == Estimate.ANALYTIC,
                        shown(row.noise())))
            .toList();
  }

  /** How to read the figures, and why any are missing. */
  public List<String> remarks() {
    return remarks;
  }

  private List<Noise> curve(String modulator, Estimate estimate) {
    NoiseCurve curve =
        findings.curve(modulator, estimate).orElseThrow(() -> unknown(modulator, "modulators"));
    return curve.isCovered()
        ? curve.points().stream().map(NoiseAnalysis::shown).toList()
        : List.of();
  }

  private static Noise shown(NoisePoint p) {
    return new Noise(
        p.time(),
        p.mean(),
        p.total(),
        p.suppressed(),
        p.effective(),
        p.relative(),
        p.error(),
        p.information());
  }

  private static UncoupleException unknown(String id, String list) {
    return UncoupleException.invalid("'%s' is not among NoiseAnalysis.%s().".formatted(id, list));
  }

  @Override
  List<String> arguments() {
    List<String> words = new ArrayList<>(CommandLines.arguments(settings));
    if (sweep != null) {
      words.addAll(List.of("--sweep", sweep.toString()));
    }
    return words;
  }

  @Override
  void describe(Json record) {
    record
        .put("method", Method.MARGINAL)
        .put("filter", RunRecord.leastExact(filters))
        .put("closure", filters.stream().flatMap(f -> f.closure().stream()).findFirst());
    RunRecord.addEnsemble(record, settings)
        .put("seconds", seconds)
        .put("filters", filters.stream().map(RunRecord::filter).toList())
        .put("sweep", sweep)
        .put("remarks", remarks);
  }

  @Override
  void addTables(ResultFolder files) {
    NoiseTables.add(files, findings);
  }

  @Override
  Findings findings() {
    return Findings.of(findings);
  }
}
