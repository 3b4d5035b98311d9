package io.stipple.compute.internal.cpu;

import io.stipple.BackendException;

/**
 * Finds the Vector API's module. A JVM that is started with it prints a warning and starts more
 * slowly. So the launcher leaves it out, and instead exports the JDK's own means of adding a module
 * later, which its agents use.
 */
public final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";
  private static final String LOADER_PACKAGE = "jdk.internal.module";

  private VectorModule() {}

  /** Whether it is only loaded once it is needed. */
  public static boolean loadsLate() {
    return ModuleLayer.boot().findModule(NAME).isEmpty()
        && Object.class.getModule().isExported(LOADER_PACKAGE, VectorModule.class.getModule());
  }

  /**
   * Makes it ready for use.
   *
   * @throws BackendException if it cannot be, with the remedy
   */
  static void require() {
    if (ModuleLayer.boot().findModule(NAME).isEmpty() && !(loadsLate() && Late.LOADED)) {
      throw new BackendException(
          "the Vector API is not enabled: start Java with --add-modules " + NAME);
    }
  }

  private static final class Late {
    static final boolean LOADED = load();

    private static boolean load() {
      try {
        Class.forName(LOADER_PACKAGE + ".Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, NAME);
        return true;
      } catch (ReflectiveOperationException e) {
        return false;
      }
    }
  }
}
