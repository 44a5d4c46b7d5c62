package example;

import org.aspectj.lang.annotation.Around;
import org.aspectj.lang.annotation.Aspect;

@Aspect
public class Renaming {
  @Around("execution(* example.Names.ofLift())")
  public Object rename() {
    return "woven";
  }
}
