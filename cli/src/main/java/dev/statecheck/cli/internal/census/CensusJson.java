package dev.statecheck.cli.internal.census;

import dev.statecheck.checker.internal.tools.census.Census;
import dev.statecheck.checker.internal.tools.census.ExplicitVersion;
import dev.statecheck.cli.internal.command.JsonObject;
import dev.statecheck.cli.internal.command.JsonText;
import dev.statecheck.cli.internal.command.LogLines;
import java.util.List;

/** Censuses for programs. docs/from-booleans.md lists the fields. */
final class CensusJson {
  private static final int FORMAT_VERSION = 1;

  private CensusJson() {}

  static String of(List<Census> all) {
    List<JsonObject> specs = all.stream().map(CensusJson::spec).toList();
    return JsonText.of(JsonObject.of("formatVersion", FORMAT_VERSION).with("specs", specs));
  }

  private static JsonObject spec(Census census) {
    ExplicitVersion explicit = census.explicit();
    return JsonObject.of("name", census.report().name())
        .with("representable", census.representable())
        .with("reachable", census.reachable())
        .with("complete", census.complete())
        .with("bounds", census.report().scope().bounds())
        .with("facts", census.facts())
        .with("java", explicit == null ? null : LogLines.defuse(explicit.source()));
  }
}
