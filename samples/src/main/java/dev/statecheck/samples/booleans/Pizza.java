package dev.statecheck.samples.booleans;

/** A pizza on its way to the door, in five flags. It knows nothing of statecheck. */
public final class Pizza {
  private boolean ordered = true;
  private boolean prepared;
  private boolean baked;
  private boolean boxed;
  private boolean delivered;

  public void prepare() {
    require(ordered, "it is not waiting to be made");
    ordered = false;
    prepared = true;
  }

  public void bake() {
    require(prepared, "it is not ready for the oven");
    prepared = false;
    baked = true;
  }

  public void box() {
    require(baked, "it is not fresh from the oven");
    baked = false;
    boxed = true;
  }

  public void deliver() {
    require(boxed, "it is not in a box");
    boxed = false;
    delivered = true;
  }

  public boolean isDelivered() {
    return delivered;
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalStateException(otherwise);
    }
  }
}
