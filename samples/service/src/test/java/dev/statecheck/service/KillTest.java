package dev.statecheck.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.model.Feature;
import dev.statecheck.service.Fulfilment.Cancel;
import dev.statecheck.service.Fulfilment.Ended;
import dev.statecheck.service.Fulfilment.Providers;
import dev.statecheck.service.Fulfilment.State;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills the service's process while it works, and then compares its rows with the providers'. */
class KillTest {
  /** After the service has logged the {@code nth} line that starts with {@code word}. */
  private record Point(String word, int nth) {}

  /** Only so that a service that hangs fails the test. */
  private static final int PATIENCE_SECONDS = 60;

  /** What the providers must have done for an order that has ended. */
  private static final Map<State, List<String>> OWED =
      Map.of(
          Ended.CANCELLED, List.of(),
          Ended.SHIPPED, List.of("charged", "shipped"),
          Ended.REFUNDED, List.of("charged", "refunded"));

  @TempDir Path folder;

  private final Set<String> accepted = new ConcurrentSkipListSet<>();
  private final List<String> faults = new ArrayList<>();

  @Test
  void noOrderIsLostStuckOrChargedUnderTwoKeys() throws Exception {
    survive(Fulfilment.FEATURE, points());

    assertThat(faults).isEmpty();
    assertThat(accepted).hasSizeGreaterThan(20);
  }

  @Test
  void theTwinFailsAtTheFirstKillAfterACharge() throws Exception {
    survive(
        NewKeyEachAttempt.feature(),
        points().stream().filter(point -> point.word().equals("charged")).limit(1).toList());

    assertThat(faults).isNotEmpty().allMatch(fault -> fault.contains("is charged under"));
  }

  /** Twenty, of which each five have one of each kind. */
  private static List<Point> points() {
    Random random = new Random(16);
    List<Point> points = new ArrayList<>();
    while (points.size() < 20) {
      List<Point> five =
          new ArrayList<>(
              List.of(
                  new Point("saved", 1 + random.nextInt(10)),
                  new Point("charged", 1 + random.nextInt(2)),
                  new Point("webhook", 1 + random.nextInt(4)),
                  new Point("shipped", 1),
                  new Point("refunded", 1)));
      Collections.shuffle(five, random);
      points.addAll(five);
    }
    return points;
  }

  private void survive(Feature<State, Cancel, Providers> feature, List<Point> points)
      throws Exception {
    for (int round = 0; round < points.size(); round++) {
      String name = "-" + round;
      killAt(points.get(round), feature, port -> order(port, name));
    }
    killAt(new Point(KilledService.IDLE, 1), feature, port -> {});
    audit(feature);
  }

  private void killAt(Point point, Feature<State, Cancel, Providers> feature, IntConsumer customer)
      throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:-BytecodeVerificationRemote",
                "-cp",
                System.getProperty("java.class.path"),
                KilledService.class.getName(),
                feature.name(),
                folder.resolve("orders").toString(),
                point.word(),
                String.valueOf(point.nth()))
            .redirectErrorStream(true)
            .start();
    CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS)
        .execute(process::destroyForcibly);
    Thread orders;
    try {
      BufferedReader log = process.inputReader(UTF_8);
      int port = Integer.parseInt(readUntil(log, "listening", point).split("[ .]", -1)[3]);
      orders = new Thread(() -> customer.accept(port));
      orders.start();
      readUntil(log, KilledService.READY, point);
    } finally {
      process.destroyForcibly().waitFor();
    }
    orders.join();
  }

  private static String readUntil(BufferedReader log, String start, Point point)
      throws IOException {
    List<String> lines = new ArrayList<>();
    for (String line = log.readLine(); line != null; line = log.readLine()) {
      assertThat(line).doesNotStartWith("error");
      if (line.startsWith(start)) {
        return line;
      }
      lines.add(line);
    }
    throw new AssertionError("The service never reached " + point + ". It logged " + lines);
  }

  private void order(int port, String suffix) {
    try {
      for (String id : List.of("plain" + suffix, "rare" + suffix, "unwanted" + suffix)) {
        if (request(port, "PUT", id) == 201) {
          accepted.add(id);
        }
      }
      request(port, "DELETE", "unwanted" + suffix);
    } catch (IOException killed) {
      // An order that was not confirmed may or may not have been placed.
    }
  }

  private static int request(int port, String method, String id) throws IOException {
    String host = InetAddress.getLoopbackAddress().getHostAddress();
    URI uri = URI.create("http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port);
    var http =
        (HttpURLConnection) uri.resolve("/orders/" + id).toURL().openConnection(Proxy.NO_PROXY);
    try {
      http.setRequestMethod(method);
      return http.getResponseCode();
    } finally {
      http.disconnect();
    }
  }

  private void audit(Feature<State, Cancel, Providers> feature) {
    try (Database database = new Database(folder.resolve("orders"))) {
      var table = new OrderTable<>(feature, database, InstantSource.system(), line -> {});
      List<String> rows = database.query("SELECT id FROM orders", row -> row.getString(1));
      Set<String> known = new TreeSet<>(accepted);
      known.addAll(rows);
      known.addAll(database.query("SELECT order_id FROM outside_world", row -> row.getString(1)));
      for (String id : known) {
        List<String> done =
            database.query(
                "SELECT kind FROM outside_world WHERE order_id = ? ORDER BY kind",
                row -> row.getString(1),
                id);
        int keys = Collections.frequency(done, "charged");
        if (keys > 1) {
          faults.add(id + " is charged under " + keys + " keys");
        } else if (!rows.contains(id)) {
          faults.add(id + " is lost");
        } else if (!done.equals(OWED.get(table.load(id).state()))) {
          faults.add(id + " is stuck in " + table.load(id).state() + ", and was " + done);
        }
      }
    }
  }
}
