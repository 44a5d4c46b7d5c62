package dev.statecheck.cli.internal.input;

import dev.statecheck.checker.internal.discovery.Discovery;
import dev.statecheck.checker.internal.discovery.Found;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.command.Session;
import dev.statecheck.cli.internal.layout.Layout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

final class Catalogue {
  private final List<UserClassLoader> loaders = new ArrayList<>();
  private final List<LoadedSpec> specs = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();

  Catalogue(List<Layout> layouts, Session session) {
    for (Layout layout : layouts) {
      UserClassLoader loader = new UserClassLoader(layout);
      loaders.add(loader);
      List<Class<?>> classes = new ArrayList<>();
      for (String name : layout.compiled().keySet()) {
        try {
          classes.add(loader.loadClass(name));
        } catch (ClassNotFoundException | LinkageError e) {
          problems.add(Problem.of(LinkageErrors.explain(name, e)));
        }
      }
      for (Found found : Discovery.in(classes)) {
        if (found instanceof Found.Usable usable) {
          specs.add(new LoadedSpec(usable, layout, loader));
        } else if (found instanceof Found.Broken broken) {
          problems.add(Problem.of(broken.problem()));
        }
      }
    }
    specs.sort(Comparator.comparing(LoadedSpec::name));
  }

  List<LoadedSpec> specs() {
    return specs;
  }

  List<Problem> problems() {
    return problems;
  }

  boolean hasProblems(Layout layout) {
    return !problems.isEmpty();
  }

  void close() {
    for (UserClassLoader loader : loaders) {
      try {
        loader.close();
      } catch (IOException e) {
        continue;
      }
    }
  }
}
