package dev.statecheck.checker.internal.tools.census;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.SourceVersion;

/** Hands out the names of one Java source file, so that none hides another. */
final class SourceNames {
  /** What the file always uses, and what no type may be called. */
  private static final List<String> RESERVED =
      List.of(
          "State",
          "Action",
          "Feature",
          "Spec",
          "Statecheck",
          "Object",
          "Void",
          "String",
          "Record",
          "var",
          "yield",
          "sealed",
          "permits",
          "java",
          "to",
          "stay",
          "in",
          "state",
          "action");

  private static final List<String> NOT_COMPONENTS =
      List.of(
          "clone", "finalize", "getClass", "hashCode", "notify", "notifyAll", "toString", "wait");

  /** In lower case, because class files must differ on any file system. */
  private final Set<String> taken = new HashSet<>();

  private final Map<Class<?>, String> jdk =
      new HashMap<>(Map.of(Object.class, "Object", String.class, "String"));
  final Set<String> imports = new TreeSet<>();

  SourceNames() {
    RESERVED.forEach(name -> taken.add(name.toLowerCase(Locale.ROOT)));
  }

  /** A new type's name; if {@code hint} is taken, with {@code suffix} or else a number. */
  String type(String hint, String suffix) {
    String wanted = Phrases.typeName(hint, suffix);
    String name = wanted;
    for (int n = 1; !taken.add(name.toLowerCase(Locale.ROOT)); n++) {
      name = wanted + (n == 1 ? suffix : n);
    }
    return name;
  }

  /** How the file refers to a class of the JDK. */
  String of(Class<?> type) {
    return jdk.computeIfAbsent(type, this::introduce);
  }

  private String introduce(Class<?> type) {
    if (!taken.add(type.getSimpleName().toLowerCase(Locale.ROOT))) {
      return type.getCanonicalName();
    } else if (!type.getName().equals("java.lang." + type.getSimpleName())) {
      imports.add(type.getCanonicalName());
    }
    return type.getSimpleName();
  }

  /** Distinct, legal names for one record's components. */
  static List<String> components(List<String> hints) {
    List<String> names = new ArrayList<>();
    for (String hint : hints) {
      String wanted = Phrases.fieldName(hint);
      if (!SourceVersion.isName(wanted) || NOT_COMPONENTS.contains(wanted)) {
        wanted += "Value";
      }
      String name = wanted;
      for (int n = 2; names.contains(name); n++) {
        name = wanted + n;
      }
      names.add(name);
    }
    return names;
  }
}
