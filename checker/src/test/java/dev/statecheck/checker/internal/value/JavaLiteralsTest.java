package dev.statecheck.checker.internal.value;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class JavaLiteralsTest {
  @Test
  void aStringIsOneLineOfAsciiThatNoCiRunnerActsOn() {
    assertThat(JavaLiterals.string("\"a\\\n\0é ##[error]"))
        .isEqualTo("\"\\\"a\\\\\\n\\u0000\\u00e9 #\\043[error]\"");
  }
}
