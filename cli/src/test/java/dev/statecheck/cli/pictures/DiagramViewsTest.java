package dev.statecheck.cli.pictures;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What each view shows, read in Mermaid. */
class DiagramViewsTest {
  private static Studio studio;

  @BeforeAll
  static void draw(@TempDir Path folder) throws IOException {
    studio = Studio.with(folder, "Shapes.java", "Endless.java");
    for (String view : new String[] {"kinds", "concrete", "overview", "sequence"}) {
      studio.output("diagram . --max-states 100 --view " + view + " -o " + view + "/");
    }
  }

  @Test
  void drawsGroupsEffectsTimersCommandsAndFindings() throws IOException {
    assertThat(studio.read("kinds/call.mmd"))
        .isEqualTo(
            """
            flowchart TB
              caption["<b>call · violated: 4 findings in 5 states, 10 transitions</b><br>unhandled-action: Dialling does not handle BUSY (path marked)<br>unreachable-state: Parked is never reached<br>unreachable-state: Talking.DEAFENING is never reached<br>unused-action: No reachable state handles BUSY"]
              style caption fill:none,stroke:none
              start((" "))
              s2("<b>Idle</b>")
              s3[["<b>Ended</b>"]]
              s4("<b>Parked</b><br>unreachable")
              subgraph g0["<b>Live</b>"]
                direction TB
                s0("<b>Dialling</b><br>entry / ring(…)<br>timer 1 min 30 s / GAVE_UP<br>(2) BUSY → dropped<br>unhandled-action: BUSY")
                subgraph g1["<b>Talking</b>"]
                  direction TB
                  s1v3("<b>LOUD</b><br><b>↻ LOUDER</b>")
                  s1v2("<b>QUIET</b>")
                  s1v4("<b>DEAFENING</b><br>unreachable")
                  g1_note["also in Billed<br>entry / meter()"]
                  style g1_note fill:none,stroke:none
                end
                g0_note["entry / light(…)<br>exit / light(…)"]
                style g0_note fill:none,stroke:none
              end
              start --> s2
              s0 -.->|"<i>ANSWERED</i><br>/ click()"| s1v2
              s0 -.->|"<i>GAVE_UP after 1 min 30 s</i>"| s3
              s1v2 -->|"<b>LOUDER</b>"| s1v3
              g1 -->|"<b>HANG_UP</b><br>/ Bill: bill()"| s3
              s2 -->|"<b>(1) DIAL</b><br><b>REDIAL</b>"| s0
              linkStyle 0,5 stroke:#d1242f,stroke-width:3px
              classDef greyed fill:#f3f4f6,stroke:#9ca3af,color:#6b7280,stroke-dasharray:4 3
              class s1v4,s4 greyed
              classDef faulty fill:#ffebe9,stroke:#d1242f,color:#1f2328
              class s0 faulty
            """);
  }

  @Test
  void marksTheFindingThatIsAskedFor() {
    assertThat(studio.output("diagram Shapes.java --spec service --finding leads-to"))
        .contains("may never happen (path marked)")
        .doesNotContain("client.WAITING (path marked)");
    assertThat(studio.error("diagram Shapes.java --spec spinner --finding dead-end"))
        .contains("'spinner' has no finding 'dead-end' with a trace. It has: 'leads-to:it ends'.");
  }

  @Test
  void concreteViewHasEachValueAndArgument() throws IOException {
    assertThat(studio.read("concrete/call.mmd"))
        .contains("Talking(volume=QUIET)", "Talking(volume=LOUD)", "/ light(false)")
        .contains("<b>Parked</b><br>unreachable");
  }

  @Test
  void compositionHasAGroupForEachFeature() throws IOException {
    assertThat(studio.read("kinds/service.mmd"))
        .contains("subgraph f0[\"<b>client</b>\"]", "while server is UP")
        .contains("f0s0 -->|\"<b>(2) Ask [server = UP]</b><br>/ send Ping to server\"| f0s1")
        .contains("f0s1 -.->|\"<i>Pong</i>\"| f0s2")
        .contains("f0s1(\"<b>WAITING</b><br>dead-end\")")
        // The whole may rest with the server up, but that is the client's doing.
        .contains("f0s2[[", "f1s1(");
  }

  @Test
  void overviewShowsWhoReadsSendsAndRuns() throws IOException {
    assertThat(studio.read("overview/service.mmd"))
        .contains("<b>sends Ping</b><br>channel: holds 1, loses 1<br><i>reads</i>\"| f1")
        .contains("f1 -->|\"<b>sends Pong</b>\"| f0")
        .contains("f1 -.->|\"<i>runs it while UP</i>\"| f2")
        .contains("events -->|\"<b>Shutdown</b>\"| f1");
    assertThat(studio.read("overview/client.mmd"))
        .contains("<b>server</b><br>not part of this spec");
    assertThat(studio.folder().resolve("overview/call.mmd")).doesNotExist();
  }

  @Test
  void sequenceShowsAMessageLostInAChannel() throws IOException {
    assertThat(studio.read("sequence/service.mmd"))
        .isEqualTo(
            """
            sequenceDiagram
              %% service · violated: 2 findings in 9 states, 38 transitions
              participant p0 as user
              participant p1 as client
              participant p2 as channel
              participant p3 as server
              participant p4 as cache
              Note over p1: NEW
              Note over p3: DOWN
              p0->>p3: (1) Boot
              Note over p3: UP
              Note over p4: starts in Hits(any=false)
              p0->>p1: (2) Ask
              Note over p1: WAITING
              p1-->>p2: Ping for server
              p2--xp3: (3) Ping from client is lost
              Note over p0,p4: dead-end: Nothing can leave client.WAITING
            """);
  }

  @Test
  void sequenceFramesWhatRepeats() throws IOException {
    assertThat(studio.read("sequence/spinner.mmd"))
        .contains("loop for ever\n    p0-->>p0: (1) TICK after 250 ms")
        .contains("(2) TICK after 2 h\n    Note over p0: RUNNING\n  end\n  Note over p0: leads-to");
  }

  @Test
  void incompleteSpecCallsNothingUnreachable() throws IOException {
    assertThat(studio.read("kinds/endless.mmd"))
        .contains("incomplete", "Counting.clicks keeps growing")
        .contains("<b>Full</b><br>not in the part drawn", "<b>↻ Click</b><br>/ clicks += 1")
        .doesNotContain("unreachable", "verified");
    assertThat(studio.read("concrete/endless.mmd")).containsOnlyOnce("leads on, unexplored");
  }

  @Test
  void pointsToTheConcreteViewWhereTheDefaultIsOneBox(@TempDir Path folder) throws IOException {
    Studio single = Studio.with(folder);
    single.write(
        "Flag.java",
        """
        class Flag {
          record State(boolean up) {}
          record Raise() {}
          @dev.statecheck.checker.Statecheck
          dev.statecheck.checker.Spec<State, Void> flag() {
            return dev.statecheck.checker.Spec.of(
                dev.statecheck.model.Feature.builder("flag", State.class, Raise.class)
                    .initial(new State(false))
                    .in(State.class, in -> in.on(Raise.class, new State(true)))
                    .build());
          }
        }""");
    assertThat(single.run("diagram Flag.java").err()).contains("try --view concrete");
    assertThat(single.run("diagram Flag.java --view kinds").err()).isEmpty();
  }

  @Test
  void saysWhenOnlyPartOfTheGraphIsDrawn() {
    assertThat(studio.output("diagram Endless.java --max-states 5000"))
        .contains("Drawn from the 2,000 configurations nearest the start");
    assertThat(studio.error("diagram Endless.java --max-states 5000 --view concrete"))
        .contains("the concrete view shows up to 300", "--max-states 50");
  }

  @Test
  void drawsWhatItCanOfASpecWhoseHandlerBlocks(@TempDir Path folder) throws IOException {
    Studio stuck = Studio.with(folder, "Lamp.java");
    stuck.write(
        "Lamp.java",
        stuck
            .read("Lamp.java")
            .replace(
                "Touch.PRESS, State.OFF",
                "Touch.PRESS, (s, a) -> new java.util.concurrent.CompletableFuture<dev.statecheck.model.Next<State>>().join()"));
    assertThat(stuck.output("diagram Lamp.java"))
        .contains("this code blocks", "could not be walked", "<b>ON</b><br>not in the part drawn");
  }
}
