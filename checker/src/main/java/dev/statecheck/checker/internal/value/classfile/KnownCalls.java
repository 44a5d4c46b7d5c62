package dev.statecheck.checker.internal.value.classfile;

import dev.statecheck.checker.internal.value.classfile.Instruction.Sort;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;

/** What the methods of the JDK and of common libraries do. A method reference counts as a call. */
public final class KnownCalls {
  private static final Pattern LOGGERS =
      Pattern.compile(
          "(java\\.lang\\.System\\$Logger|java\\.util\\.logging\\.|java\\.io\\.PrintStream|kotlin\\.io\\.ConsoleKt"
              + "|org\\.(slf4j|tinylog|jboss\\.logging|apache\\.(log4j|logging|commons\\.logging))\\.|com\\.google\\.common\\.flogger\\."
              + "|io\\.github\\.oshai\\.|mu\\.K|android\\.util\\.Log|timber\\."
              + "|io\\.(micrometer|prometheus|opentelemetry|dropwizard\\.metrics)\\.|com\\.codahale\\.metrics\\.).*");

  private static final Pattern CLOCKS =
      Pattern.compile(
          "java\\.lang\\.System\\.(currentTimeMillis|nanoTime)\\(.*|java\\.time\\..*\\.now\\((Ljava/time/ZoneId;)?\\).*"
              + "|java\\.util\\.(Date|GregorianCalendar)\\.<init>\\(\\)V|java\\.util\\.Calendar\\.getInstance\\(.*"
              + "|kotlinx?\\.(date)?time\\.Clock\\$System\\.now\\(.*");

  private static final Pattern GENERATORS =
      Pattern.compile(
          "java\\.util\\.(Random|SplittableRandom|concurrent\\.ThreadLocalRandom|random\\.RandomGenerator.*)|java\\.security\\.SecureRandom|kotlin\\.random\\.Random.*");

  private static final Pattern UNSEEDED =
      Pattern.compile(
          "java\\.lang\\.(Strict)?Math\\.random\\(.*|java\\.util\\.UUID\\.randomUUID\\(.*|java\\.util\\.Collections\\.shuffle\\(Ljava/util/List;\\)V"
              + "|java\\.util\\.(Splittable)?Random\\.<init>\\(\\)V|java\\.security\\.SecureRandom\\.(<init>|getInstance).*"
              + "|.*\\.ThreadLocalRandom\\.current\\(.*|.*\\.RandomGenerator\\.(getDefault|of)\\(.*|kotlin\\.random\\.Random\\$Default\\.next.*");

  private static final Pattern CONTAINERS =
      Pattern.compile(
          "java\\.util\\.((concurrent\\.)?\\w*(List|Set|Map|Queue|Deque|Collection|Stack|Vector|Hashtable|Properties)|concurrent\\.atomic\\.\\w+)"
              + "|java\\.lang\\.(StringBuilder|StringBuffer|ThreadLocal)");

  private static final Pattern CHANGES =
      Pattern.compile(
          "(add|put|set|remove|retain|clear|poll|push|pop|offer|compute|merge|replace|sort|append|insert|delete|flip|reset|getAnd|compareAnd|lazySet|increment|decrement|accumulate|update).*|sumThenReset");

  private static final Map<Pattern, Map<String, Boolean>> MATCHED = new ConcurrentHashMap<>();

  private KnownCalls() {}

  /** Each search asks about the same few names. */
  private static boolean matches(Pattern pattern, String name) {
    return MATCHED
        .computeIfAbsent(pattern, unused -> new ConcurrentHashMap<>())
        .computeIfAbsent(name, unused -> pattern.matcher(name).matches());
  }

  private static boolean isOfPlatform(String owner) {
    return owner.startsWith("java.") || owner.startsWith("kotlin");
  }

  private static boolean calls(Instruction use) {
    return use.isCall() || use.sort() == Sort.LAMBDA;
  }

  private static String signature(Instruction call) {
    return call.owner() + "." + call.name() + call.descriptor();
  }

  /** Whether a reference to the method gives the time or a random value. */
  static boolean isSource(String owner, String name, String descriptor) {
    return readsClock(owner, name, descriptor)
        || (isOfPlatform(owner) && matches(UNSEEDED, owner + "." + name + descriptor));
  }

  /** As {@link #readsClock(Instruction)}, for a class that is being instrumented. */
  static boolean readsClock(String owner, String name, String descriptor) {
    return isOfPlatform(owner) && matches(CLOCKS, owner + "." + name + descriptor);
  }

  static boolean asksClock(String owner, String name, String descriptor) {
    return owner.startsWith("java.time.")
        && ((name.equals("now") && descriptor.startsWith("(Ljava/time/Clock;)"))
            || ((name.equals("instant") || name.equals("millis"))
                && (owner.endsWith(".Clock") || owner.endsWith(".InstantSource"))));
  }

  /** Whether it gets the time from the clock that is its last operand. */
  public static boolean asksClock(Instruction use) {
    return use.isCall() && asksClock(use.owner(), use.name(), use.descriptor());
  }

  /**
   * Whether the last operand of a call is a clock, or may be a reference to a {@link #isSource
   * source}.
   */
  static boolean mayAskSource(int opcode, String owner, String name, String descriptor) {
    return asksClock(owner, name, descriptor)
        || (opcode == Opcodes.INVOKEINTERFACE
            && descriptor.startsWith("()")
            && !descriptor.endsWith(")V")
            && (!owner.startsWith("java.") || owner.endsWith("Supplier")));
  }

  public static boolean mayAskSource(Instruction use) {
    return use.isCall() && mayAskSource(use.opcode(), use.owner(), use.name(), use.descriptor());
  }

  /** Whether it logs, or records a metric. */
  public static boolean logs(Instruction use) {
    return calls(use) && (matches(LOGGERS, use.owner()) || use.name().equals("printStackTrace"));
  }

  /** Whether it reads the system's clock, whatever its operands. */
  public static boolean readsClock(Instruction use) {
    return calls(use) && readsClock(use.owner(), use.name(), use.descriptor());
  }

  /** Whether what it gives is random, whatever its operands. */
  public static boolean isUnseeded(Instruction use) {
    return calls(use) && isOfPlatform(use.owner()) && matches(UNSEEDED, signature(use));
  }

  public static boolean seeds(Instruction use) {
    return calls(use)
        && ((matches(GENERATORS, use.owner()) && use.name().equals("<init>") && !isUnseeded(use))
            || use.owner().equals("kotlin.random.RandomKt")
            || use.name().equals("setSeed"));
  }

  /** The operand that is the generator from which it draws, or -1. */
  public static int generatorOf(Instruction use) {
    if (calls(use) && use.owner().equals("java.util.Collections") && use.name().equals("shuffle")) {
      return use.operands().size() == 2 ? 1 : -1;
    }
    return calls(use)
            && !use.operands().isEmpty()
            && matches(GENERATORS, use.owner())
            && use.name().matches("next.*|ints|longs|doubles")
        ? 0
        : -1;
  }

  /** Whether its result can differ from run to run. */
  public static boolean varies(Instruction use) {
    return readsClock(use) || asksClock(use) || isUnseeded(use) || generatorOf(use) >= 0;
  }

  public static boolean isOnContainer(Instruction use) {
    return calls(use)
        && use.sort() != Sort.STATIC_CALL
        && !use.operands().isEmpty()
        && matches(CONTAINERS, use.owner());
  }

  /** Whether it changes its first operand: a collection, an atomic or the like. */
  public static boolean changes(Instruction use) {
    return (isOnContainer(use) && matches(CHANGES, use.name()))
        || (use.sort() == Sort.STATIC_CALL
            && use.owner().equals("java.util.Collections")
            && use.name().matches("shuffle|sort|reverse|swap|rotate|fill|addAll"));
  }

  /** Whether its first operand may keep, or act on, what it is given. */
  public static boolean mayFeedReceiver(Instruction use) {
    return !use.operands().isEmpty()
        && (changes(use)
            || (use.sort() != Sort.STATIC_CALL
                && (use.name().equals("<init>")
                    || !use.owner().startsWith("java.")
                    || use.owner()
                        .matches(
                            "java\\.util\\.(function|concurrent)\\.[\\w$]+|java\\.lang\\.(Runnable|AutoCloseable)"))));
  }

  /** Whether it is there to throw if its operands are wrong. */
  public static boolean checks(Instruction use) {
    return use.isCall()
        && use.name().matches("(require|check)(?!NonNullElse).*|orElseThrow")
        && !use.owner().startsWith("kotlin.jvm.");
  }

  /** As the source has it, such as {@code Instant.now()}. */
  public static String text(Instruction call) {
    String type = call.owner().replaceFirst(".*\\.", "").replace('$', '.');
    String arguments = call.descriptor().startsWith("()") ? "()" : "(…)";
    return call.name().equals("<init>")
        ? "new " + type + arguments
        : type + "." + call.name() + arguments;
  }
}
