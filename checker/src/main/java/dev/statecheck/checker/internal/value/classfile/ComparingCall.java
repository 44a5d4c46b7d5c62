package dev.statecheck.checker.internal.value.classfile;

import dev.statecheck.checker.internal.value.instrument.hooks.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * A call that compares values in code that is not instrumented, such as {@code String.startsWith}.
 * It goes by the name and the types, so that the JDK's, Kotlin's and other libraries' are all
 * found.
 *
 * @param operands the one or two that are compared, the receiver first
 * @param after the arguments that follow them
 */
record ComparingCall(Relation relation, List<Type> operands, List<Type> after) {
  private static final Type OBJECT = Type.getType(Object.class);
  private static final Set<String> TEXTS = Set.of("java.lang.String", "java.lang.CharSequence");

  /** Null unless the call is one. */
  static @Nullable ComparingCall of(
      boolean hasReceiver, String owner, String name, String descriptor) {
    List<Type> types = new ArrayList<>(List.of(Type.getArgumentTypes(descriptor)));
    if (hasReceiver && !name.equals("<init>") && !name.equals("compare")) {
      types.add(0, Type.getObjectType(owner));
    }
    if (types.isEmpty()) {
      return null;
    }
    String plain = name.replace("$default", "");
    Relation ofOne = withOneOperand(owner, plain, types.get(0));
    if (ofOne != null && types.size() == 1) {
      return new ComparingCall(ofOne, types, List.of());
    }
    Relation ofTwo = types.size() < 2 ? null : withTwoOperands(owner, plain, types);
    return ofTwo == null
        ? null
        : new ComparingCall(ofTwo, types.subList(0, 2), types.subList(2, types.size()));
  }

  private static @Nullable Relation withOneOperand(String owner, String name, Type operand) {
    if (owner.equals("java/lang/Character")) {
      return switch (name) {
        case "isDigit" -> Relation.DIGIT;
        case "isLetter", "isLetterOrDigit", "isAlphabetic" -> Relation.LETTER;
        case "isUpperCase" -> Relation.UPPER_CASE;
        case "isLowerCase" -> Relation.LOWER_CASE;
        case "isWhitespace", "isSpaceChar" -> Relation.WHITE_SPACE;
        default -> null;
      };
    } else if (isText(operand)) {
      return switch (name) {
        case "isBlank", "isNotBlank", "isNullOrBlank", "hasText", "trim", "strip" -> Relation.BLANK;
        case "parseInt", "parseLong", "parseDouble", "toIntOrNull", "toLongOrNull", "isNumeric" ->
            Relation.NUMBER;
        case "valueOf", "<init>" ->
            owner.matches("java/(lang/(Integer|Long|Double)|math/Big.*)") ? Relation.NUMBER : null;
        default -> null;
      };
    }
    return switch (name) {
      case "signum", "isNegative", "isPositive", "isZero" -> Relation.ORDER;
      // It compares nothing itself, but tells that the failure matters.
      case "getMessage", "getLocalizedMessage" -> Relation.INSTANCE_OF;
      default -> null;
    };
  }

  private static @Nullable Relation withTwoOperands(String owner, String name, List<Type> types) {
    Relation onText = isText(types.get(0)) ? onText(name, types) : null;
    if (onText != null) {
      return onText;
    }
    boolean takesAnything = types.get(1).equals(OBJECT);
    return switch (name) {
      case "equals", "deepEquals", "areEqual" -> Relation.EQUAL;
      case "isEqual" -> Relation.LEVEL;
      case "isBefore", "before" -> Relation.BELOW;
      case "isAfter", "after" -> owner.startsWith("java/") ? Relation.ABOVE : null;
      case "compareTo", "compare" -> Relation.ORDER;
      case "min", "max", "coerceAtLeast", "coerceAtMost" ->
          types.get(0).equals(types.get(1)) ? Relation.ORDER : null;
      case "isInstance" -> Relation.INSTANCE_OF;
      case "matcher", "matches", "containsMatchIn" ->
          isText(types.get(1)) && owner.matches("(?i).*regex.*") ? Relation.MATCHES : null;
      case "valueOf" -> owner.equals("java/lang/Enum") ? Relation.MEMBER : null;
      case "containsAll" -> Relation.MEMBER;
      case "floorKey", "floorEntry", "ceilingKey", "ceilingEntry", "lowerEntry", "higherEntry" ->
          Relation.MEMBER;
      case "add" -> takesAnything && owner.endsWith("Set") ? Relation.MEMBER : null;
      case "contains",
          "containsKey",
          "indexOf",
          "remove",
          "get",
          "getOrDefault",
          "put",
          "putIfAbsent",
          "merge",
          "compute",
          "computeIfAbsent",
          "computeIfPresent" ->
          takesAnything ? Relation.MEMBER : null;
      default -> null;
    };
  }

  private static @Nullable Relation onText(String name, List<Type> types) {
    return switch (name) {
      case "contentEquals" -> Relation.EQUAL;
      case "equalsIgnoreCase" -> Relation.EQUAL_IGNORING_CASE;
      // Kotlin's takes a flag to ignore case.
      case "equals" -> types.size() > 2 ? Relation.EQUAL_IGNORING_CASE : null;
      case "startsWith" -> Relation.STARTS_WITH;
      case "endsWith" -> Relation.ENDS_WITH;
      case "contains", "indexOf", "lastIndexOf" -> Relation.CONTAINS;
      case "split" -> Relation.SPLITS;
      case "matches" -> Relation.MATCHES;
      default -> null;
    };
  }

  private static boolean isText(Type type) {
    return TEXTS.contains(type.getClassName());
  }
}
