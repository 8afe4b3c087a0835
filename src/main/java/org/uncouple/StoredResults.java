package org.uncouple;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;
import org.uncouple.sbml.write.ResultTable;
import org.uncouple.sbml.write.StoredRun;

/** What one run left in a model's annotations. Immutable. */
@API(status = STABLE, since = "1.0")
public final class StoredResults {
  /** Numbers about one species, reaction or parameter. */
  public static final class Table {
    private final ResultTable table;

    private Table(ResultTable table) {
      this.table = table;
    }

    /** The id of the species, reaction or parameter. */
    public String element() {
      return table.element();
    }

    /** Such as "summary", "distribution", "firings", "noise" or "comparison". */
    public String kind() {
      return table.kind();
    }

    /** What tells it from other tables of its kind and element, such as the method. */
    public Map<String, String> labels() {
      return table.labels();
    }

    /** The names of the columns, which are those of the CSV files. */
    public List<String> columns() {
      return List.copyOf(table.columns().keySet());
    }

    /** NaN stands for an empty cell. */
    public double[] column(String name) {
      List<Double> cells = table.columns().get(name);
      if (cells == null) {
        throw UncoupleException.invalid(
            "A %s table has no column '%s'. It has %s."
                .formatted(kind(), name, String.join(", ", columns())));
      }
      return cells.stream().mapToDouble(Double::doubleValue).toArray();
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Table that && table.equals(that.table);
    }

    @Override
    public int hashCode() {
      return table.hashCode();
    }

    @Override
    public String toString() {
      return kind() + " of " + element() + " " + labels() + " " + columns();
    }
  }

  private final StoredRun run;

  StoredResults(StoredRun run) {
    this.run = run;
  }

  /** The command that found them, such as "simulate". */
  public String command() {
    return run.command();
  }

  /** How the run was made and what it concluded, as text: "method", "seed", "exact" and so on. */
  public Map<String, String> settings() {
    return run.settings();
  }

  /** What may make these numbers wrong or inexact. */
  public List<String> warnings() {
    return run.warnings();
  }

  public List<Table> tables() {
    return run.tables().stream().map(Table::new).toList();
  }

  /** Those of one kind about the element with this id. */
  public List<Table> tables(String element, String kind) {
    return tables().stream()
        .filter(table -> table.element().equals(element) && table.kind().equals(kind))
        .toList();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof StoredResults that && run.equals(that.run);
  }

  @Override
  public int hashCode() {
    return run.hashCode();
  }

  @Override
  public String toString() {
    return "Results of " + command() + " " + settings();
  }
}
