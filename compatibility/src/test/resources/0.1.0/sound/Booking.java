import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;

import dev.statecheck.checker.*;
import dev.statecheck.model.*;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.*;
import java.util.*;
import java.util.concurrent.CompletableFuture;

/** A lone feature with every kind of effect, and every kind of value in its calls. */
public class Booking {
  public sealed interface State {}
  public record Choosing(Set<Extra> extras, Form form) implements State {}
  public sealed interface Charging extends State { Set<Extra> extras(); }
  public record Paying(Set<Extra> extras) implements Charging {}
  public record Slow(Set<Extra> extras) implements Charging {}
  public record Booked(LocalDate day, Optional<String> code) implements State {}
  public record Cancelling() implements State {}

  public enum Extra { BREAKFAST, PARKING }
  public sealed interface Form {}
  public record Clean() implements Form {}
  public record Rejected(String why) implements Form {}

  public sealed interface Action {}
  public record Add(Extra extra) implements Action {}
  public record Pay() implements Action {}
  public record Cancel() implements Action {}

  public sealed interface Outcome {}
  public record Charged(String code) implements Outcome {}
  public record Declined() implements Outcome {}
  public record Nudge() implements Outcome {}
  public record TimedOut() implements Outcome {}
  public record Offline() implements Outcome {}

  public sealed interface Reply {}
  public record Released() implements Reply {}
  public record Kept(Instant since) implements Reply {}
  public record SoldOut() {}

  public record Mail(String subject, List<Integer> rooms) implements Command {}

  /** A bean: mutable, and without equals. */
  public static class Guest {
    private String name;
    public String getName() { return name; }
    public void setName(String name) { this.name = name; }
  }

  /** A class with equals that is not a record. */
  public static final class Money {
    private final BigDecimal amount;
    private final String currency;
    Money(String amount, String currency) {
      this.amount = new BigDecimal(amount);
      this.currency = currency;
    }
    @Override public boolean equals(Object o) {
      return o instanceof Money m && amount.equals(m.amount) && currency.equals(m.currency);
    }
    @Override public int hashCode() { return Objects.hash(amount, currency); }
  }

  public interface Bank { CompletableFuture<String> charge(Money price, Guest guest); }

  public interface Hotel {
    Bank bank();
    boolean isOpen() throws IOException;
    void hold(Set<Extra> extras, Map<String, Integer> beds, int[] floors);
    void letGo();
    void mail(String subject, List<Integer> rooms);
    void log(Object... values);
    void release(UUID id);
    Events<Reply> replies();
    Events<SoldOut> alerts();
  }

  static final State START = new Choosing(Set.of(), new Clean());
  static final LocalDate DAY = LocalDate.of(2024, 2, 29);

  public static final Feature<State, Action, Hotel> FEATURE =
      Feature.builder("booking", State.class, Action.class, Hotel.class)
          .initial(START)
          .privateActions(Outcome.class)
          .subscribe(Reply.class, Hotel::replies)
          .subscribe(SoldOut.class, Hotel::alerts)
          .in(Choosing.class, in -> in
              .nested(Form.class, Choosing::form)
              .on(Add.class, (state, add) -> to(new Choosing(with(state.extras(), add.extra()), new Clean())))
              .on(SoldOut.class, new Choosing(Set.of(), new Rejected("sold out")))
              .on(Pay.class, (state, pay) -> to(new Paying(state.extras()))))
          .in(Charging.class, in -> in
              .effect((state, hotel, scope) -> {
                hotel.hold(state.extras(), Map.of("single", 1, "double", 2), new int[] {3, 4});
                scope.onExit(hotel::letGo);
                Guest guest = new Guest();
                guest.setName("Ada");
                scope.await(hotel.bank().charge(new Money("19.90", "EUR"), guest), Charged::new, error -> new Declined());
              })
              .after(Duration.ofMinutes(2), new TimedOut())
              .on(TimedOut.class, (state, late) -> to(new Choosing(state.extras(), new Rejected("late"))))
              .on(Declined.class, (state, no) -> to(new Choosing(state.extras(), new Rejected("card -> \"bank\"\n\u00e9\\"))))
              .on(Charged.class, (state, charged) -> to(
                  new Booked(DAY, Optional.of(charged.code()).filter(code -> !code.isEmpty())),
                  new Mail("booked", List.of(7, 8)))))
          .in(Paying.class, in -> in
              .after(Duration.ofMillis(1500), new Nudge())
              .on(Nudge.class, (state, nudge) -> to(new Slow(state.extras()))))
          .in(Booked.class, in -> in
              .on(Cancel.class, new Cancelling())
              .on(SoldOut.class, (state, alert) -> stay(new Mail("sorry", List.of())))
              .onTransition(Cancel.class, Cancelling.class, (step, hotel, scope) -> hotel.log(
                  null, 'x', 1.5, 2L, (byte) 3, new Date(0), Duration.ofHours(1), Hotel.class,
                  LocalDateTime.of(2024, 1, 2, 3, 4), new StringBuilder("text"), Map.entry("k", 1),
                  new IllegalStateException("why"), (Runnable) () -> {}, hotel.bank(),
                  new LinkedHashSet<>(List.of("b", "a")), new ArrayDeque<>(List.of(2, 1)))))
          .in(Cancelling.class, in -> in
              .effect((state, hotel, scope) -> {
                try {
                  if (hotel.isOpen()) {
                    hotel.release(new UUID(1, 2));
                    return;
                  }
                } catch (IOException e) {
                  hotel.log(e);
                }
                scope.dispatch(new Offline());
              })
              .on(Offline.class, new Booked(DAY, Optional.empty()))
              .on(Released.class, START)
              .on(Kept.class, new Booked(DAY.plusDays(1), Optional.empty())))
          .onCommand(Mail.class, (mail, hotel) -> hotel.mail(mail.subject(), mail.rooms()))
          .ignoreUnhandled(Action.class, SoldOut.class)
          .build();

  static Set<Extra> with(Set<Extra> extras, Extra extra) {
    Set<Extra> more = EnumSet.of(extra);
    more.addAll(extras);
    return Collections.unmodifiableSet(more);
  }

  @Statecheck
  Spec<State, Hotel> spec() {
    return Spec.of(FEATURE)
        .values(String.class, "", "A -> 1")
        .replies(hotel -> hotel.release(null), new Released(), new Kept(Instant.EPOCH))
        .failsWith(hotel -> hotel.bank().charge(null, null), new IOException("down"));
  }
}
