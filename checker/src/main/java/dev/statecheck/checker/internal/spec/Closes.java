package dev.statecheck.checker.internal.spec;

import dev.statecheck.checker.internal.value.JavaType;

/** A rule that each handle which a method hands out is closed. */
public record Closes(NamedMethod method) {
  /** What the method returns, or its stage completes with. */
  public JavaType handleType() {
    JavaType returned = method.key().returnType();
    return method.key().returnsStage() ? returned.argument(0) : returned;
  }

  /** Such as {@code net.connect}. */
  public String path() {
    return method.key().path() + method.key().name();
  }

  /** Such as {@code net.connect#1}. */
  public String nameOf(int number) {
    return path() + "#" + number;
  }

  public boolean owns(String handle) {
    return handle.startsWith(path() + "#");
  }

  public FindingKey findingKey() {
    return new FindingKey(RuleId.LEAK, path());
  }
}
