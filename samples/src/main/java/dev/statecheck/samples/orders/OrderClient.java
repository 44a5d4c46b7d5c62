package dev.statecheck.samples.orders;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;

/** Talks to an {@link OrderService} over HTTP. */
public final class OrderClient {
  /** The service answered 409: the order does not allow that now. */
  public static final class Conflict extends IOException {
    private static final long serialVersionUID = 1;

    Conflict(String path) {
      super("409 for " + path);
    }
  }

  private final URI service;

  public OrderClient(InetSocketAddress address) {
    String host = address.getAddress().getHostAddress();
    service =
        URI.create(
            "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort());
  }

  public void post(String change) throws IOException {
    send("POST", "/order/" + change);
  }

  public String status() throws IOException {
    return send("GET", "/order");
  }

  private String send(String method, String path) throws IOException {
    var http = (HttpURLConnection) service.resolve(path).toURL().openConnection(Proxy.NO_PROXY);
    try {
      http.setRequestMethod(method);
      if (http.getResponseCode() == HttpURLConnection.HTTP_CONFLICT) {
        throw new Conflict(path);
      }
      try (InputStream body = http.getInputStream()) {
        return new String(body.readAllBytes(), UTF_8);
      }
    } finally {
      http.disconnect();
    }
  }
}
