import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Command;
import dev.statecheck.model.Feature;
import java.util.stream.IntStream;

/** Handlers that choose, and handlers of base states. */
public final class Choices {
  public sealed interface Door {}

  public sealed interface Shut extends Door {}

  public record Closed() implements Shut {}

  public record Locked() implements Shut {}

  public record Barred() implements Shut {}

  public record Broken() implements Door {}

  public sealed interface Push {}

  public record Secure() implements Push {}

  public record Break(int force) implements Push {}

  public record Replace() implements Push {}

  @Statecheck
  Spec<Door, Void> door() {
    return Spec.of(
            Feature.builder("door", Door.class, Push.class)
                .initial(new Closed())
                .in(Door.class, in -> in.on(Replace.class, new Closed()))
                .in(Shut.class, in -> in
                    .on(Break.class, (door, push) -> push.force() > 1 ? to(new Broken()) : stay()))
                .in(Closed.class, in -> in.on(Secure.class, new Locked()))
                .in(Locked.class, in -> in.on(Secure.class, new Barred()))
                .in(Barred.class, in -> in.ignore(Break.class))
                .ignoreUnhandled(Push.class)
                .build())
        .values(Break.class, new Break(1), new Break(2), new Break(3));
  }

  public enum Till { OPEN, DONE, ASKING }

  public sealed interface Key {}

  public record PayCash() implements Key {}

  public record PayCard() implements Key {}

  public record PayLater() implements Key {}

  public record Leave() implements Key {}

  public record Scan(int number) implements Key {}

  public record Type(String code) implements Key {}

  record Print(String what) implements Command {}

  public interface Printer {
    void print(String what);
  }

  @Statecheck
  Spec<Till, Printer> till() {
    String code = "<b>]#;";
    return Spec.of(
            Feature.builder("till", Till.class, Key.class, Printer.class)
                .initial(Till.OPEN)
                .onCommand(Print.class, (print, printer) -> printer.print(print.what()))
                .in(Till.OPEN, in -> in
                    .on(PayCash.class, (till, key) -> to(Till.DONE, new Print("receipt")))
                    .on(PayCard.class, (till, key) -> to(Till.DONE, new Print("receipt")))
                    .on(PayLater.class, (till, key) -> to(Till.DONE, new Print("invoice")))
                    .on(Leave.class, Till.DONE)
                    .on(Scan.class, (till, key) -> key.number() % 2 == 0 ? to(Till.ASKING) : stay()))
                .in(Till.ASKING, in -> in
                    .on(Type.class, (till, key) -> key.code().equals(code) ? to(Till.DONE) : stay()))
                .ignoreUnhandled(Key.class)
                .build())
        .values(Scan.class, IntStream.range(0, 20).mapToObj(Scan::new).toArray(Scan[]::new))
        .values(Type.class, new Type(code), new Type("a"), new Type(""))
        .terminal(Till.DONE);
  }
}
