package dev.statecheck.checker.internal.value;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.value.classfile.ClassFileReader;
import dev.statecheck.model.internal.KotlinClass;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Set;

/**
 * Finds annotations named {@code Nullable}, from any library. It reads the class file too, because
 * reflection shows neither those of class retention nor those whose jar is absent at run time.
 */
public final class Nullability {

  /** The nullable fields and methods of each class, as name and descriptor. */
  private static final ClassValue<Set<String>> MARKED =
      new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> type) {
          try {
            ClassFileReader file = ClassFileReader.of(type);
            return file == null ? Set.of() : file.nullableMembers();

          } catch (IOException e) {
            throw new SpecException(
                "The class file of " + type.getName() + " cannot be read. Build it again.", e);
          }
        }
      };

  private Nullability() {}

  /** On the field, on its record component or on its getter. */
  static boolean ofField(Field field) {
    Class<?> owner = field.getDeclaringClass();
    if (KotlinClass.of(owner).isPresent()) {
      return KotlinTypes.isNullable(field)
          || KotlinTypes.valueClassesIn(field).stream()
              .map(KotlinTypes::content)
              .anyMatch(KotlinTypes::isNullable);
    }
    Method getter = Construction.getterOf(field);
    return isVisibleOn(field, field.getAnnotatedType())
        || (getter != null && ofResult(getter))
        || MARKED.get(owner).contains(field.getName() + field.getType().descriptorString())
        || (Shape.of(owner).isJavaRecord()
            && isAmong(Construction.recordComponentOf(field).getAnnotations()));
  }

  /** Whether reflection shows one on a declaration or on its type. */
  private static boolean isVisibleOn(AnnotatedElement declaration, AnnotatedType type) {
    return isAmong(declaration.getAnnotations()) || isAmong(type.getAnnotations());
  }

  public static boolean ofResult(Method method) {
    return isVisibleOn(method, method.getAnnotatedReturnType())
        || KotlinTypes.isNullable(method)
        || MARKED.get(method.getDeclaringClass()).contains(signature(method));
  }

  /** Of the {@code T} in a result such as {@code CompletableFuture<T>}. */
  public static boolean ofResultArgument(Method method) {
    return (method.getAnnotatedReturnType() instanceof AnnotatedParameterizedType generic
            && isAmong(generic.getAnnotatedActualTypeArguments()[0].getAnnotations()))
        || MARKED
            .get(method.getDeclaringClass())
            .contains(signature(method) + ClassFileReader.FIRST_ARGUMENT);
  }

  private static String signature(Method method) {
    return method.getName()
        + MethodType.methodType(method.getReturnType(), method.getParameterTypes())
            .descriptorString();
  }

  private static boolean isAmong(Annotation[] annotations) {
    for (Annotation annotation : annotations) {
      if (annotation.annotationType().getSimpleName().equals("Nullable")) {
        return true;
      }
    }
    return false;
  }
}
