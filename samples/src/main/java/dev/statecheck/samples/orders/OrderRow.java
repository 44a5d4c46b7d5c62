package dev.statecheck.samples.orders;

/** An order as the service stores it. Each change returns false if it is not allowed. */
public class OrderRow {
  protected boolean charging;
  protected boolean paid;
  protected boolean shipped;
  protected boolean cancelled;

  public synchronized boolean beginCharge() {
    if (charging || paid || cancelled) {
      return false;
    }
    charging = true;
    return true;
  }

  public synchronized void endCharge() {
    charging = false;
    paid = true;
  }

  public synchronized boolean ship() {
    if (!paid || shipped) {
      return false;
    }
    shipped = true;
    return true;
  }

  public synchronized boolean cancel() {
    if (charging || shipped || cancelled) {
      return false;
    }
    cancelled = true;
    paid = false;
    return true;
  }

  public synchronized String status() {
    if (cancelled || shipped) {
      return cancelled ? "CANCELLED" : "SHIPPED";
    }
    return charging ? "CHARGING" : paid ? "PAID" : "PLACED";
  }
}
