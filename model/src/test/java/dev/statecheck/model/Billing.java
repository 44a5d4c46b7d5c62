package dev.statecheck.model;

import static dev.statecheck.model.Next.reenter;
import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** The feature that the tests save and resume. */
final class Billing {
  private Billing() {}

  static final Instant NOON = Instant.parse("2026-01-01T12:00:00Z");

  sealed interface Invoice {}

  record Draft() implements Invoice {}

  sealed interface Open extends Invoice {}

  record Due(String payer) implements Open {}

  record Late(String payer) implements Open {}

  record Closed() implements Invoice {}

  sealed interface Request {}

  record Issue(String payer) implements Request {}

  enum Button implements Request {
    COLLECT,
    EXTEND,
    CLOSE
  }

  enum Signal {
    PAID,
    FAILED,
    SEEN,
    REMIND,
    OVERDUE,
    WRITE_OFF
  }

  record Collect(String payer) implements Command {}

  enum Letter implements Command {
    REMINDER
  }

  interface Office {
    CompletableFuture<Void> call(String what);
  }

  /** Logs each call, and leaves it to the test to answer. */
  static final class FakeOffice implements Office {
    final List<String> log = new ArrayList<>();
    final List<CompletableFuture<Void>> calls = new ArrayList<>();

    @Override
    public CompletableFuture<Void> call(String what) {
      log.add(what);
      calls.add(new CompletableFuture<>());
      return calls.get(calls.size() - 1);
    }

    void answerLast() {
      calls.get(calls.size() - 1).complete(null);
    }
  }

  static final Feature<Invoice, Request, Office> FEATURE = builder().build();

  @SuppressWarnings("FutureReturnValueIgnored") // A letter gets no answer.
  static Feature.Builder<Invoice, Request, Office> builder() {
    return Feature.builder("invoice", Invoice.class, Request.class, Office.class)
        .initial(new Draft())
        .privateActions(Signal.class)
        .in(Invoice.class, any -> any.on(Issue.class, (s, issue) -> to(new Due(issue.payer()))))
        .in(
            Open.class,
            open ->
                open.after(Duration.ofDays(90), Signal.WRITE_OFF)
                    .on(Signal.WRITE_OFF, new Closed())
                    .on(Button.CLOSE, new Closed())
                    .on(Signal.PAID, new Closed()))
        .in(
            Due.class,
            due ->
                due.keyedBy(Due::payer)
                    .effect(
                        (s, office, scope) -> {
                          scope.await(
                              office.call("show " + s.payer()), v -> Signal.SEEN, e -> Signal.SEEN);
                          scope.onExit(() -> office.call("hide " + s.payer()));
                        })
                    .after(Duration.ofDays(30), Signal.OVERDUE)
                    .after(Duration.ofDays(7), Signal.REMIND)
                    .on(Signal.SEEN, (s, seen) -> stay())
                    .on(Signal.REMIND, (s, remind) -> stay(Letter.REMINDER))
                    .on(Signal.OVERDUE, (s, overdue) -> to(new Late(s.payer())))
                    .on(Button.EXTEND, (s, extend) -> reenter(s))
                    .on(Button.COLLECT, (s, collect) -> stay(new Collect(s.payer()))))
        .onCommand(Letter.REMINDER, (letter, office) -> office.call("remind"))
        .onCommand(
            Collect.class,
            (collect, office, scope) ->
                scope.await(
                    office.call("collect " + collect.payer()),
                    v -> Signal.PAID,
                    e -> Signal.FAILED));
  }

  static Instant day(int days) {
    return NOON.plus(Duration.ofDays(days));
  }

  static SavedState<Invoice> due(String payer) {
    return FEATURE.firstStep(new Due(payer), NOON).saved();
  }
}
