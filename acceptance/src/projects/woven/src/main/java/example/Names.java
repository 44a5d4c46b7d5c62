package example;

final class Names {
  static String ofLift() {
    return "plain";
  }
}
