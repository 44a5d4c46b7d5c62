package dev.statecheck.samples.orders;

import static java.net.HttpURLConnection.HTTP_ACCEPTED;
import static java.net.HttpURLConnection.HTTP_CONFLICT;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Serves one order on a free loopback port. A payment goes through in the background. */
public final class OrderService implements AutoCloseable {
  private final OrderRow order;
  private final HttpServer server;

  public OrderService(OrderRow order) throws IOException {
    this.order = order;
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/order", this::handle);
    server.start();
  }

  public InetSocketAddress address() {
    return server.getAddress();
  }

  private void handle(HttpExchange exchange) throws IOException {
    int code =
        switch (exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath()) {
          case "GET /order" -> HTTP_OK;
          case "POST /order/pay" -> pay();
          case "POST /order/ship" -> order.ship() ? HTTP_OK : HTTP_CONFLICT;
          case "POST /order/cancel" -> order.cancel() ? HTTP_OK : HTTP_CONFLICT;
          default -> HTTP_NOT_FOUND;
        };
    byte[] body = order.status().getBytes(UTF_8);
    try (exchange) {
      exchange.getResponseHeaders().set("Connection", "close");
      exchange.sendResponseHeaders(code, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private int pay() {
    if (!order.beginCharge()) {
      return HTTP_CONFLICT;
    }
    CompletableFuture.delayedExecutor(10, TimeUnit.MILLISECONDS).execute(order::endCharge);
    return HTTP_ACCEPTED;
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
