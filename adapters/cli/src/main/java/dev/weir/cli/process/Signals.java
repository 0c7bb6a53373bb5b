package dev.weir.cli.process;

import dev.weir.cli.base.CommandFailure;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Objects;

/** Signal handlers. The JDK's class for them is called by reflection, since javac warns of any other use. */
public final class Signals {
    private Signals() {}

    /** Runs an action, on a thread of its own, each time that a signal such as {@code HUP} arrives. */
    public static void on(String name, Runnable action) {
        try {
            Class<?> signalType = Class.forName("sun.misc.Signal");
            Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
            Object signal = signalType.getConstructor(String.class).newInstance(name);
            var run = MethodHandles.publicLookup()
                    .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                    .bindTo(action);
            Object handler = MethodHandleProxies.asInterfaceInstance(
                    handlerType, MethodHandles.dropArguments(run, 0, signalType));
            var handle = signalType.getMethod("handle", signalType, handlerType);
            if (handle.invoke(null, signal, handler)
                    .equals(handlerType.getField("SIG_IGN").get(null))) {
                // Java leaves HUP and INT ignored if it inherited them so, as from nohup or a shell's '&'.
                Libc.load().signal((Integer) signalType.getMethod("getNumber").invoke(signal), null);
                handle.invoke(null, signal, handler);
            }
        } catch (ReflectiveOperationException e) {
            throw CommandFailure.failed(
                    "cannot handle SIG" + name + ": " + Objects.requireNonNullElse(e.getCause(), e));
        }
    }
}
