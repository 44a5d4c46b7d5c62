package dev.statecheck.model.internal;

import dev.statecheck.model.Subscription;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives what a feature's code throws to the user's error handler, or else to the log. */
record ErrorReporter(String feature, @Nullable Consumer<? super Throwable> handler) {
  /** Never throws: the thread that reports may have the mailbox's turn, and must give it back. */
  void report(Throwable error) {
    Throwable unhandled = error;
    try {
      if (handler != null) {
        try {
          handler.accept(error);
          return;
        } catch (Throwable thrown) {
          if (thrown != error) {
            thrown.addSuppressed(error);
          }
          unhandled = thrown;
        }
      }
      System.getLogger("dev.statecheck")
          .log(System.Logger.Level.ERROR, "Error in feature '" + feature + "'", unhandled);
    } catch (Throwable loggerFailed) {
      // There is nobody left to tell.
    }
  }

  /** Closes and removes each, latest first, and reports what that throws. */
  void closeAll(List<Subscription> opened) {
    while (!opened.isEmpty()) {
      close(opened.remove(opened.size() - 1));
    }
  }

  void close(@Nullable Subscription subscription) {
    try {
      if (subscription != null) {
        subscription.close();
      }
    } catch (Throwable error) {
      report(error);
    }
  }
}
