package dev.statecheck.junit.internal.suite;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.spec.Limits;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The configuration parameters, which are system properties too. */
public record Settings(
    boolean approve,
    boolean requireApproved,
    boolean requireReached,
    boolean printTests,
    boolean searchPerTest,
    @Nullable Path testResources,
    @Nullable Long seed,
    Limits limits) {

  private static final String PREFIX = "statecheck.";

  /**
   * Reads them.
   *
   * @throws SpecException if one has a bad value
   */
  public static Settings from(Function<String, Optional<String>> parameters) {
    Reader reader = new Reader(parameters);
    Limits standard = Limits.standard();
    String positive = "a whole number of 1 or more";
    return new Settings(
        reader.flag("approve"),
        reader.flag("requireApproved"),
        reader.flag("requireReached"),
        reader.flag("printTests"),
        reader.flag("searchPerTest"),
        reader.read("testResources", Path::of, "a folder").orElse(null),
        reader.read("seed", Settings::seed, "a whole number, or random").orElse(null),
        new Limits(
                reader.read("maxStates", Settings::positive, positive).orElse(standard.maxStates()),
                reader
                    .read("timeout", Settings::positive, positive + ", in seconds")
                    .map(Duration::ofSeconds)
                    .orElse(standard.timeout()),
                reader
                    .read("workers", Settings::workers, "a whole number from 1 to 256")
                    .orElse(standard.workers()))
            .with(reader.flag("noReduction") ? Limits.InParts.NEVER : standard.inParts()));
  }

  private static long seed(String text) {
    return text.equals("random") ? new Random().nextLong() : Long.parseLong(text);
  }

  private static int workers(String text) {
    return new Limits(1, Duration.ofSeconds(1), Integer.parseInt(text)).workers();
  }

  private static int positive(String text) {
    int number = Integer.parseInt(text);
    if (number < 1) {
      throw new IllegalArgumentException();
    }
    return number;
  }

  private record Reader(Function<String, Optional<String>> parameters) {
    boolean flag(String name) {
      return read(name, Reader::truth, "true or false").orElse(false);
    }

    private static boolean truth(String text) {
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "", "true" -> true;
        case "false" -> false;
        default -> throw new IllegalArgumentException();
      };
    }

    <T> Optional<T> read(String name, Function<String, T> parse, String wanted) {
      Optional<String> text = parameters.apply(PREFIX + name).map(String::strip);
      try {
        return text.map(parse);
      } catch (IllegalArgumentException e) {
        throw new SpecException(
            "%s%s is \"%s\". Give %s.".formatted(PREFIX, name, text.orElse(""), wanted));
      }
    }
  }
}
