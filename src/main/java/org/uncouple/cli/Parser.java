package org.uncouple.cli;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.uncouple.UncoupleException;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Fills a command from its arguments, with picocli. */
final class Parser {
  private static final int HELP_WIDTH = 100;

  private Parser() {}

  /** The command, ready to run. If it asks for help, that has been printed. */
  static Subcommand parse(String word, List<String> arguments, PrintStream out) {
    Commands known = Commands.named(word);
    if (known == null) {
      throw UncoupleException.invalid(
          "'%s' is not a command. They are: %s."
              .formatted(
                  word,
                  Arrays.stream(Commands.values())
                      .map(Commands::word)
                      .collect(Collectors.joining(", "))));
    }
    // Converters that picocli would otherwise look up by reflection at every start.
    System.setProperty("picocli.converters.excludes", "java\\.sql.*,java\\.time.*");
    System.setProperty("picocli.disable.closures", "true");
    Subcommand command = known.create();
    CommandLine line =
        new CommandLine(command)
            .setCommandName("uncouple " + word)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setUsageHelpWidth(HELP_WIDTH)
            .setUsageHelpLongOptionsMaxWidth(24)
            .setSeparator("=")
            .registerConverter(Double.class, Parser::decimal)
            .registerConverter(double.class, Parser::decimal)
            .registerConverter(Long.class, Parser::whole)
            .registerConverter(long.class, Parser::whole)
            .registerConverter(Integer.class, Parser::small)
            .registerConverter(int.class, Parser::small);
    line.parseArgs(arguments.toArray(new String[0]));
    if (command.help) {
      if (line.getCommandSpec().usageMessage().description().length == 0) {
        line.getCommandSpec().usageMessage().description(known.summary() + ".");
      }
      line.setSeparator(" ").usage(out, Ansi.OFF);
    }
    return command;
  }

  static String explain(ParameterException failure) {
    String message = Objects.toString(failure.getMessage()).replaceAll("\\.$", "") + ".";
    if (failure instanceof UnmatchedArgumentException unmatched) {
      if (!unmatched.isUnknownOption()) {
        message =
            "'%s' belongs to no flag. Write a list as A,B, and quote what has a space."
                .formatted(unmatched.getUnmatched().get(0));
      } else if (!unmatched.getSuggestions().isEmpty()) {
        message += " Did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?";
      }
    } else if (failure instanceof MissingParameterException missing) {
      message = missingOption(missing).orElse(message);
    }
    return message + " See '" + failure.getCommandLine().getCommandName() + " --help'.";
  }

  /** Says what the flag is for, which tells {@code --out DIR} from {@code -o FILE}. */
  private static Optional<String> missingOption(MissingParameterException failure) {
    return failure.getMissing().stream()
        .filter(missing -> missing.isOption() && missing.required())
        .map(OptionSpec.class::cast)
        .map(
            option ->
                "%s %s is needed. %s"
                    .formatted(option.shortestName(), option.paramLabel(), option.description()[0]))
        .findFirst();
  }

  /** A finite decimal number. Java's own parser would read "1d" as 1, where a day was meant. */
  static double decimal(String text) {
    double value = number(text).doubleValue();
    if (Double.isInfinite(value)) {
      throw new TypeConversionException("'" + text + "' is too large");
    }
    return value;
  }

  /** A whole number, which may be written as 1e6. */
  private static long whole(String text) {
    try {
      return number(text).longValueExact();
    } catch (ArithmeticException e) {
      throw new TypeConversionException("'" + text + "' is not a whole number, or is too large");
    }
  }

  private static int small(String text) {
    long value = whole(text);
    if (value != (int) value) {
      throw new TypeConversionException("'" + text + "' is too large");
    }
    return (int) value;
  }

  private static BigDecimal number(String text) {
    try {
      return new BigDecimal(text.strip());
    } catch (NumberFormatException e) {
      throw new TypeConversionException("'" + text + "' is not a number such as 50, 0.5 or 1e4");
    }
  }
}
