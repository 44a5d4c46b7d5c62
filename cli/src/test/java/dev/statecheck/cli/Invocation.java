package dev.statecheck.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One run of the command, in this JVM. */
public record Invocation(int code, String out, String err) {

  /** With no environment, so no build tool is found. */
  public static Invocation in(Path folder, String... args) {
    return with(Map.of(), folder, args);
  }

  public static Invocation with(Map<String, String> environment, Path folder, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code = Main.run(List.of(args), out, err, environment, folder);
    return new Invocation(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  public JsonNode json() {
    try {
      return new ObjectMapper().readTree(out);
    } catch (IOException e) {
      throw new UncheckedIOException(out + err, e);
    }
  }

  /** Each spec of a JSON report, as {@code "name verdict"}. */
  public List<String> verdicts() {
    List<String> verdicts = new ArrayList<>();
    for (JsonNode spec : json().get("specs")) {
      verdicts.add(spec.get("name").asText() + " " + spec.get("verdict").asText());
    }
    return verdicts;
  }
}
