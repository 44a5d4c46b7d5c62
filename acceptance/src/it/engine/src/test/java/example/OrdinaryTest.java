package example;

import static org.junit.jupiter.api.Assertions.fail;

import org.junit.jupiter.api.Test;

class OrdinaryTest {
  @Test
  void fails() {
    fail("The generated tests must not hide this.");
  }
}
