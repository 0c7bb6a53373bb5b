package dev.weir.matcher.regex;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/**
 * A {@link RegexProgram} as a JVM method, which the JIT turns into machine code. Threads may share it.
 *
 * <p>The method resumes from the newest frame of a machine's stack, and pauses after a few steps. The JIT counts calls,
 * and would leave a method with few but long ones to the JVM's slow interpreter.
 */
final class Translation {
    /** It returns null when it pauses. */
    static final MethodType TYPE = MethodType.methodType(RegexResult.class, Backtracker.class);

    static final int STEPS_OF_A_CALL = 512;

    // The first two resumptions of every method.
    private static final int NO_CHOICE_LEFT = 0;
    private static final int BEGINNING = 1;

    private final MethodHandle method;

    Translation(MethodHandle method) {
        this.method = method;
    }

    /** Does what {@link Backtracker#attempt} does, with the state of a machine that has the program loaded. */
    RegexResult attempt(Backtracker machine, int start) {
        machine.begin(start);
        machine.stack.push(ChoiceStack.RETRY, NO_CHOICE_LEFT, 0, 0);
        machine.stack.push(ChoiceStack.RETRY, BEGINNING, start, 0);
        RegexResult result = null;
        while (result == null) {
            result = machine.stepsLeft < 0 ? RegexResult.GAVE_UP : resume(machine);
        }
        return result;
    }

    private @Nullable RegexResult resume(Backtracker machine) {
        try {
            return (RegexResult) method.invokeExact(machine);
        } catch (RuntimeException | Error unchecked) {
            throw unchecked;
        } catch (Throwable impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
