package org.uncouple;

import static org.apiguardian.api.API.Status.STABLE;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apiguardian.api.API;
import org.uncouple.report.Findings;
import org.uncouple.report.Json;
import org.uncouple.report.ReportContent;
import org.uncouple.report.ResultFolder;
import org.uncouple.report.page.Report;

/** What a simulation or an analysis found. Immutable. */
@API(status = STABLE, since = "1.0")
public abstract class Result {
  private final Model model;
  private final String commandName;
  private final List<String> warnings;

  /** The command name is one such as "simulate". The model's own warnings are put before these. */
  Result(Model model, String commandName, List<String> warnings) {
    Set<String> all = new LinkedHashSet<>(model.warnings());
    all.addAll(warnings);
    this.model = model;
    this.commandName = commandName;
    this.warnings = List.copyOf(all);
  }

  public final Model model() {
    return model;
  }

  /** What may make these numbers wrong or inexact, the model's own warnings included. */
  public final List<String> warnings() {
    return warnings;
  }

  /** The command line that reproduces this result, quoted for a POSIX shell. */
  public final String commandLine() {
    return CommandLines.of(commandName, model, arguments());
  }

  /** The input model, with the split and these results as annotations: results.xml. */
  public final Sbml toSbml() {
    return model.guard(() -> Exports.results(this));
  }

  /** One page with the plots, which needs no other file: report.html. Save it as UTF-8. */
  public final String toHtml() {
    return Report.html(
        new ReportContent(commandLine(), model.reduction(), runRecord(), warnings, findings()));
  }

  /**
   * Writes the CSV files, run.json, results.xml and report.html. They replace those of an earlier
   * run together or not at all. The input is never overwritten, and no other file is lost.
   *
   * @return a warning for each other file that had one of these names, and so was renamed, and for
   *     tables that remain from another model
   */
  public final List<String> write(Path folder) {
    List<String> remarks = new ArrayList<>();
    Failures.writing(
        folder,
        () -> {
          ResultFolder files = new ResultFolder(commandName);
          addTables(files);
          files.bytes("results.xml", out -> out.write(toSbml().toBytes()));
          files.text("report.html", out -> out.write(toHtml()));
          remarks.addAll(files.write(folder, runRecord(), model.source().inputs()));
        });
    return List.copyOf(remarks);
  }

  /** The content of run.json. */
  final Json runRecord() {
    Json record =
        RunRecord.heading(commandName, RunRecord.FORMAT).put("commandLine", commandLine());
    describe(record);
    return RunRecord.addModel(record, model).put("warnings", warnings);
  }

  /** The flags that reproduce the result, without those of the model and {@code --out}. */
  abstract List<String> arguments();

  /** Adds this kind of result's members to run.json. */
  abstract void describe(Json record);

  /** Adds this kind of result's CSV files. */
  abstract void addTables(ResultFolder files);

  /** What results.xml stores and report.html shows. */
  abstract Findings findings();
}
