package meniscus.launch.job;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/** Turns SIGTERM and SIGUSR1 into a request to stop, which the process takes up when it can. */
public final class StopSignals {
  private static final AtomicReference<String> RECEIVED = new AtomicReference<>();

  private StopSignals() {}

  /** From now on the two signals no longer end this process. */
  public static void listen() {
    // sun.misc.Signal is the JDK's only way, and naming it draws a warning that cannot be silenced.
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      MethodHandle note =
          MethodHandles.lookup()
              .findVirtual(
                  AtomicReference.class, "set", MethodType.methodType(void.class, Object.class))
              .bindTo(RECEIVED);
      for (String name : List.of("TERM", "USR1")) {
        MethodHandle action =
            MethodHandles.dropArguments(note.bindTo("SIG" + name), 0, Object.class);
        signal
            .getMethod("handle", signal, handler)
            .invoke(
                null,
                signal.getConstructor(String.class).newInstance(name),
                MethodHandleProxies.asInterfaceInstance(handler, action));
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this Java cannot catch signals", e);
    }
  }

  /** The name of the signal, if one has come. */
  public static Optional<String> received() {
    return Optional.ofNullable(RECEIVED.get());
  }
}
