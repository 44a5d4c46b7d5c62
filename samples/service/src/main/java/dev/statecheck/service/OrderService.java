package dev.statecheck.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.statecheck.model.Feature;
import dev.statecheck.service.Fulfilment.Cancel;
import dev.statecheck.service.Fulfilment.Placed;
import dev.statecheck.service.Fulfilment.Providers;
import dev.statecheck.service.Fulfilment.State;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.NoSuchElementException;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes orders over HTTP, on this machine only. Kill it at any moment, and start it again. */
public final class OrderService {
  private static final Pattern PATH = Pattern.compile("/orders/([A-Za-z0-9-]{1,40})");
  private static final String USAGE =
      "PUT /orders/ID places an order, GET shows it and DELETE cancels it.";

  private record Response(int status, String text) {}

  private final OrderTable<State, Providers> table;
  private final Consumer<String> log;

  private OrderService(OrderTable<State, Providers> table, Consumer<String> log) {
    this.table = table;
    this.log = log;
  }

  /** Takes a port, and the path of the database. */
  public static void main(String[] args) {
    try {
      if (args.length != 2 || !args[0].matches("\\d{1,5}")) {
        throw new IllegalArgumentException("Give a port, and the path of the database.");
      }
      int port = Integer.parseInt(args[0]);
      start(
          Fulfilment.FEATURE, port, Path.of(args[1]), InstantSource.system(), System.out::println);
    } catch (IOException | IllegalArgumentException | IllegalStateException e) {
      System.err.println("Cannot start: " + e.getMessage());
      System.exit(2);
    }
  }

  static void start(
      Feature<State, Cancel, Providers> feature,
      int port,
      Path file,
      InstantSource time,
      Consumer<String> log)
      throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    Database database = new Database(file);
    FakeProviders providers = new FakeProviders(database, log);
    OrderService service = new OrderService(new OrderTable<>(feature, database, time, log), log);
    providers.webhooks().subscribe(webhook -> service.table.step(webhook.order(), webhook));

    server.createContext("/", service::handle);
    server.start();
    log.accept("listening on port " + server.getAddress().getPort() + ". " + USAGE);
    service.repeat(new Poller<>(service.table, database, providers, time, service::report)::poll);
    service.repeat(providers::sendWebhooks);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own errors.
  private void repeat(Runnable task) {
    Runnable guarded =
        () -> {
          try {
            task.run();
          } catch (RuntimeException e) {
            report(e);
          }
        };
    Executors.newSingleThreadScheduledExecutor()
        .scheduleWithFixedDelay(guarded, 0, 20, TimeUnit.MILLISECONDS);
  }

  private void report(Throwable error) {
    log.accept("error " + error);
  }

  private void handle(HttpExchange exchange) throws IOException {
    Response response;
    try {
      response = respond(exchange.getRequestMethod(), exchange.getRequestURI().getPath());
    } catch (NoSuchElementException e) {
      response = new Response(404, String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      report(e);
      response = new Response(500, "That failed. The log says why.");
    }
    try (exchange) {
      byte[] body = (response.text() + "\n").getBytes(UTF_8);
      exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
      exchange.sendResponseHeaders(response.status(), body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private Response respond(String method, String path) {
    Matcher order = PATH.matcher(path);
    if (!order.matches()) {
      return new Response(404, USAGE);
    }
    String id = order.group(1);
    return switch (method) {
      case "PUT" -> show(id, table.create(id, new Placed(id)) ? 201 : 200);
      case "GET" -> show(id, 200);
      case "DELETE" -> show(id, table.step(id, new Cancel()) ? 200 : 409);
      default -> new Response(405, USAGE);
    };
  }

  private Response show(String id, int status) {
    return new Response(status, table.load(id).state().toString());
  }
}
