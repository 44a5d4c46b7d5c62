package dev.statecheck.checker;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.platform.commons.annotation.Testable;

/**
 * Marks a method that returns a {@link Spec}, for {@code statecheck verify} and the JUnit engine to
 * find. The method takes no parameters; unless it is static, its class needs a constructor that
 * takes none.
 */
@Documented
@Testable
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
public @interface Statecheck {}
