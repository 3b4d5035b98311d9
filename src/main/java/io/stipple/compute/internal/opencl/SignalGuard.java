package io.stipple.compute.internal.opencl;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Puts back the signal handlers that a driver replaces. The JVM needs its own: PoCL's handler for
 * SIGFPE, for one, skips the instruction, so that Java divides by zero with no exception.
 */
final class SignalGuard {
  private static final int LAST_SIGNAL = 31;

  /** More than any system's {@code struct sigaction}, which starts with the handler. */
  private static final int ACTION_BYTES = 512;

  private static final com.sun.jna.@Nullable Function SIGACTION = find();

  private SignalGuard() {}

  /** Null where there are no signals, or no way to reach them. A GPU's driver needs no guard. */
  private static com.sun.jna.@Nullable Function find() {
    try {
      return Platform.isWindows()
          ? null
          : NativeLibrary.getInstance(Platform.C_LIBRARY_NAME).getFunction("sigaction");
    } catch (LinkageError e) {
      return null;
    }
  }

  /**
   * Makes a call that may start a driver or its compiler. One runs at a time, or a second would
   * save the handlers that the first has put in. Some drivers also crash when two threads start
   * them.
   */
  static synchronized <T> T around(Supplier<T> call) {
    if (SIGACTION == null) {
      return call.get();
    }
    try (Memory saved = new Memory((LAST_SIGNAL + 1L) * ACTION_BYTES)) {
      saved.clear();
      for (int signal = 1; signal <= LAST_SIGNAL; signal++) {
        SIGACTION.invokeInt(new Object[] {signal, null, saved.share((long) signal * ACTION_BYTES)});
      }
      try {
        return call.get();
      } finally {
        for (int signal = 1; signal <= LAST_SIGNAL; signal++) {
          if (saved.getPointer((long) signal * ACTION_BYTES) != null) {
            SIGACTION.invokeInt(
                new Object[] {signal, saved.share((long) signal * ACTION_BYTES), null});
          }
        }
      }
    }
  }
}
