import dev.statecheck.cli.internal.launch.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** Writes the completion script for bash and zsh from the commands' own options. */
final class Completion {
  public static void main(String[] args) throws IOException {
    Files.writeString(Path.of(args[0]), AutoComplete.bash("statecheck", Commands.all()));
  }
}
