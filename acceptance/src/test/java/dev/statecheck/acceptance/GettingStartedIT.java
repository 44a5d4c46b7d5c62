package dev.statecheck.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class GettingStartedIT {
  @Test
  void everyBlockOfThePageWorks(@TempDir Path home) throws Exception {
    DocsPage page = DocsPage.named("getting-started.md");
    assertThat(page.blocks())
        .extracting(CodeBlock::language)
        .contains("xml", "java", "diff", "console");
    page.follow(new Terminal(home));
  }
}
