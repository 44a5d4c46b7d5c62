package dev.statecheck.checker.internal.value.instrument;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import net.bytebuddy.agent.ByteBuddyAgent;
import org.jspecify.annotations.Nullable;

/** Instruments the project's classes under a loader that is not ours, such as a test runner's. */
final class Agent implements ClassFileTransformer {
  private static boolean tried;
  private static @Nullable String refusal;

  private final Instrumentation jvm;
  private final Map<ClassLoader, Boolean> seesTheChecker =
      Collections.synchronizedMap(new WeakHashMap<>());

  private Agent(Instrumentation jvm) {
    this.jvm = jvm;
  }

  /** Attaches to this JVM the first time. Returns why that failed, if it did. */
  static synchronized Optional<String> install() {
    if (!tried) {
      tried = true;
      try {
        new Agent(ByteBuddyAgent.install()).start();
      } catch (RuntimeException | LinkageError e) {
        refusal = "this JVM does not let the checker attach an agent";
      }
    }
    return Optional.ofNullable(refusal);
  }

  private void start() {
    // This also loads the classes that transform uses, which must not be loaded from within it.
    List<Class<?>> before = loadedProjectClasses();
    jvm.addTransformer(this, true);
    retransform(before);
    retransform(
        loadedProjectClasses().stream().filter(type -> !ProjectCode.isInstrumented(type)).toList());
  }

  private List<Class<?>> loadedProjectClasses() {
    return Stream.<Class<?>>of(jvm.getAllLoadedClasses())
        .filter(type -> type.getClassLoader() != null && jvm.isModifiableClass(type))
        .filter(type -> wants(type.getClassLoader(), type.getName(), type.getProtectionDomain()))
        .toList();
  }

  /** The JVM changes all of them or none, so one that it refuses is found by halving. */
  private void retransform(List<Class<?>> types) {
    try {
      jvm.retransformClasses(types.toArray(Class<?>[]::new));
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
      if (types.size() == 1) {
        ProjectCode.failed(types.get(0).getClassLoader(), types.get(0).getName());
      } else {
        retransform(types.subList(0, types.size() / 2));
        retransform(types.subList(types.size() / 2, types.size()));
      }
    }
  }

  @Override
  public byte @Nullable [] transform(
      Module module,
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (loader == null || name == null || !wants(loader, name, domain)) {
      return null;
    }
    Module checker = Agent.class.getModule();
    if (!module.canRead(checker)) {
      jvm.redefineModule(module, Set.of(checker), Map.of(), Map.of(), Set.of(), Map.of());
    }
    return ProjectCode.instrumented(loader, name.replace('/', '.'), bytes);
  }

  private boolean wants(ClassLoader loader, String name, @Nullable ProtectionDomain domain) {
    CodeSource source = domain == null ? null : domain.getCodeSource();
    return source != null
        && source.getLocation() != null
        && !(loader instanceof ProjectCode.InstrumentingLoader)
        && !source.equals(Agent.class.getProtectionDomain().getCodeSource())
        && ProjectCode.includes(loader, name, source.getLocation())
        && seesTheChecker(loader);
  }

  /** Instrumented code calls the checker, and would fail to link without it. */
  private boolean seesTheChecker(ClassLoader loader) {
    Boolean sees = seesTheChecker.get(loader);
    if (sees == null) {
      try {
        sees = Class.forName(Agent.class.getName(), false, loader) == Agent.class;
      } catch (ClassNotFoundException | LinkageError absent) {
        sees = false;
      }
      seesTheChecker.put(loader, sees);
    }
    return sees;
  }
}
