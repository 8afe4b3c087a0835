package org.uncouple.report;

import java.util.List;
import org.uncouple.reduction.Reduction;

/**
 * All that report.html shows.
 *
 * @param commandLine the command that reproduces the run, quoted for a POSIX shell
 * @param reduction the model and its split, which may be empty
 * @param record the members of run.json
 */
public record ReportContent(
    String commandLine,
    Reduction reduction,
    Json record,
    List<String> warnings,
    Findings findings) {}
