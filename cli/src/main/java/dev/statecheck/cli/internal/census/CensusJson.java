package dev.statecheck.cli.internal.census;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.statecheck.checker.internal.tools.census.Census;
import dev.statecheck.cli.internal.command.JsonText;
import dev.statecheck.cli.internal.command.LogLines;
import java.io.IOException;
import java.util.List;

/** Censuses for programs. docs/from-booleans.md lists the fields. */
final class CensusJson {
  private static final int FORMAT_VERSION = 1;

  private CensusJson() {}

  static String of(List<Census> all) {
    return JsonText.of(
        json -> {
          json.writeStartObject();
          json.writeNumberField("formatVersion", FORMAT_VERSION);
          json.writeArrayFieldStart("specs");
          for (Census census : all) {
            write(census, json);
          }
          json.writeEndArray();
          json.writeEndObject();
        });
  }

  private static void write(Census census, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", census.report().name());
    json.writeNumberField("representable", census.representable());
    json.writeNumberField("reachable", census.reachable());
    json.writeBooleanField("complete", census.complete());
    strings("bounds", census.report().scope().bounds(), json);
    strings("facts", census.facts(), json);
    if (census.explicit() != null) {
      json.writeStringField("java", LogLines.defuse(census.explicit().source()));
    }
    json.writeEndObject();
  }

  private static void strings(String field, List<String> values, JsonGenerator json)
      throws IOException {
    json.writeArrayFieldStart(field);
    for (String value : values) {
      json.writeString(value);
    }
    json.writeEndArray();
  }
}
