package org.uncouple.batch;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.uncouple.repository.ModelFile;

/** What a worker process does: it converts the models that it is sent, until its input ends. */
public final class WorkerLoop {
  private WorkerLoop() {}

  /** Serves a batch over the process's standard input and output. */
  public static void serve(
      InputStream in, OutputStream out, Function<ModelFile, Conversion> converter)
      throws IOException {
    Pipe pipe = new Pipe(in, out);
    pipe.sayReady();
    while (true) {
      Pipe.Message request;
      try {
        request = pipe.receive();
      } catch (EOFException finished) {
        return;
      }
      ModelFile model = model(pipe, request, List.of(Pipe.NEEDS));
      try {
        reply(pipe, Pipe.DONE, converter.apply(model));
      } catch (OutOfMemoryError e) {
        long heap = Runtime.getRuntime().maxMemory() >> 20;
        fail(pipe, "needs more than " + heap + " MiB of memory. Raise Java's -Xmx.");
      } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError e) {
        fail(pipe, "internal error: " + e + ". Reduce it alone with --debug, and report it.");
      }
    }
  }

  private static void fail(Pipe pipe, String reason) throws IOException {
    reply(pipe, Pipe.FAILED, new Conversion(Outcome.unfinished(reason)));
  }

  private static void reply(Pipe pipe, String kind, Conversion conversion) throws IOException {
    Outcome outcome = conversion.outcome();
    pipe.send(
        List.of(
            kind,
            outcome.status().name(),
            outcome.environment(),
            outcome.reason(),
            outcome.warnings(),
            Boolean.toString(outcome.repeatable())),
        conversion.sbml());
  }

  /** Only the batch can reach the files beside a model, which may be inside an archive. */
  private static ModelFile model(Pipe pipe, Pipe.Message file, List<String> route) {
    return new ModelFile(
        file.words.get(0),
        file.content,
        reference -> {
          List<String> further = new ArrayList<>(route);
          further.add(reference);
          try {
            pipe.send(further, new byte[0]);
            Pipe.Message reply = pipe.receive();
            return reply.words.isEmpty()
                ? Optional.empty()
                : Optional.of(model(pipe, reply, further));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
