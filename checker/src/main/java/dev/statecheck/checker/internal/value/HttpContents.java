package dev.statecheck.checker.internal.value;

import java.io.ByteArrayOutputStream;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/**
 * The {@link JdkContents} of HTTP requests. It is apart because a runtime may lack their module.
 */
final class HttpContents implements Flow.Subscriber<ByteBuffer> {
  /** These hand over their bytes at once, and as often as they are asked. */
  private static final Set<String> IN_MEMORY =
      Set.of("StringPublisher", "ByteArrayPublisher", "EmptyPublisher");

  private final ByteArrayOutputStream body = new ByteArrayOutputStream();

  private HttpContents() {}

  static @Nullable JdkContents of(Object value) {
    if (value instanceof HttpRequest request) {
      return JdkContents.named(
          HttpRequest.class,
          "method",
          request.method(),
          "uri",
          request.uri(),
          "headers",
          byName(request.headers()),
          "body",
          request.bodyPublisher().orElse(null),
          "timeout",
          request.timeout().orElse(null),
          "version",
          request.version().orElse(null),
          "expectContinue",
          request.expectContinue());
    } else if (value instanceof HttpHeaders headers) {
      return JdkContents.named(HttpHeaders.class, "", byName(headers));
    } else if (value instanceof HttpRequest.BodyPublisher publisher
        && IN_MEMORY.contains(value.getClass().getSimpleName())) {
      HttpContents reader = new HttpContents();
      publisher.subscribe(reader);
      return reader.contents();
    }
    return null;
  }

  private static Map<String, List<String>> byName(HttpHeaders headers) {
    return new HashMap<>(headers.map());
  }

  private JdkContents contents() {
    ByteBuffer bytes = ByteBuffer.wrap(body.toByteArray());
    try {
      String text = StandardCharsets.UTF_8.newDecoder().decode(bytes.duplicate()).toString();
      return JdkContents.named(HttpRequest.BodyPublisher.class, "", text);
    } catch (CharacterCodingException binary) {
      return JdkContents.named(HttpRequest.BodyPublisher.class, "hex", JdkContents.hex(bytes));
    }
  }

  @Override
  public void onSubscribe(Flow.Subscription subscription) {
    subscription.request(Long.MAX_VALUE);
  }

  @Override
  public void onNext(ByteBuffer bytes) {
    while (bytes.hasRemaining()) {
      body.write(bytes.get());
    }
  }

  @Override
  public void onError(Throwable error) {
    throw new IllegalStateException(error);
  }

  @Override
  public void onComplete() {}
}
