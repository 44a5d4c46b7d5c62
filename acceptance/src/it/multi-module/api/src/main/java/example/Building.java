package example;

public final class Building {
  public static String name() {
    return "tower";
  }
}
