package dev.statecheck.cli.census;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.statecheck.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One run of the command, in a folder outside any project. */
record Run(int exit, String out, String err) {
  static Run in(Path folder, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exit = Main.run(List.of(arguments), out, err, Map.of(), folder);
    return new Run(exit, out.toString(UTF_8), err.toString(UTF_8));
  }

  static void copy(String file, Path folder) throws IOException {
    Files.copy(Path.of(file), folder.resolve(Path.of(file).getFileName()));
  }

  Map<String, JsonNode> specs() throws IOException {
    Map<String, JsonNode> specs = new LinkedHashMap<>();
    new ObjectMapper()
        .readTree(out)
        .path("specs")
        .forEach(s -> specs.put(s.get("name").asText(), s));
    return specs;
  }
}
