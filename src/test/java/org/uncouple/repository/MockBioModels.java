package org.uncouple.repository;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** A server on the loopback address that plays scripted replies. The last one repeats. */
final class MockBioModels implements AutoCloseable {
  interface Reply {
    void send(HttpExchange exchange) throws IOException;
  }

  final List<String> requests = new CopyOnWriteArrayList<>();

  private final Map<String, List<Reply>> script = new ConcurrentHashMap<>();
  private final HttpServer server;

  MockBioModels() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  String base() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  void on(String target, Reply... replies) {
    script.put(target, new CopyOnWriteArrayList<>(replies));
  }

  private void answer(HttpExchange exchange) throws IOException {
    String query = exchange.getRequestURI().getRawQuery();
    String target = exchange.getRequestURI().getRawPath() + (query == null ? "" : "?" + query);
    requests.add(target);
    List<Reply> replies = script.getOrDefault(target, List.of(status(404)));
    (replies.size() > 1 ? replies.remove(0) : replies.get(0)).send(exchange);
  }

  static Reply ok(Object content) {
    return announcing(Packed.bytes(content).length, content);
  }

  /** Announces a length, or none if it is 0, whatever the content's real length. */
  static Reply announcing(long length, Object content) {
    return exchange -> {
      exchange.sendResponseHeaders(200, length);
      exchange.getResponseBody().write(Packed.bytes(content));
      exchange.getResponseBody().flush();
      exchange.getResponseBody().close();
    };
  }

  /** Sends the start of a body, and then nothing, with the connection left open. */
  static Reply stalling() {
    return exchange -> {
      exchange.sendResponseHeaders(200, 1000);
      exchange.getResponseBody().write(Packed.bytes("<sbml>"));
      exchange.getResponseBody().flush();
    };
  }

  static Reply status(int status, String... header) {
    return exchange -> {
      if (header.length > 0) {
        exchange.getResponseHeaders().add(header[0], header[1]);
      }
      exchange.sendResponseHeaders(status, -1);
      exchange.close();
    };
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
