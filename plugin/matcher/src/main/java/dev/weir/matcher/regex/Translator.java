package dev.weir.matcher.regex;

import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Makes a {@link Translation}: a class of its own, which is unloaded with its program. */
final class Translator {
    /** The launcher knows this name too. */
    private static final String CLASS_NAME = Type.getInternalName(Translation.class) + "OfProgram";

    private static final String METHOD_NAME = "resume";

    /** HotSpot never compiles a longer method, and would run it more slowly than the {@link Backtracker} runs. */
    private static final int MOST_BYTES_OF_METHOD = 8000;

    /** Any program longer than this would pass that. */
    private static final int MOST_WORDS = 2000;

    private Translator() {}

    /** Returns null for a program that is too long or calls subroutines. */
    static @Nullable Translation translate(RegexProgram program) {
        if (program.code.length > MOST_WORDS || callsSubroutines(program.code)) {
            return null;
        }
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        type.visit(Opcodes.V17, Opcodes.ACC_FINAL, CLASS_NAME, null, Type.getInternalName(Object.class), null);
        MethodVisitor attempt = type.visitMethod(
                Opcodes.ACC_STATIC, METHOD_NAME, Translation.TYPE.toMethodDescriptorString(), null, null);
        new AttemptWriter(new Bytecode(attempt), program.code).write();
        Label end = new Label();
        attempt.visitLabel(end);
        if (end.getOffset() > MOST_BYTES_OF_METHOD) {
            return null;
        }
        attempt.visitMaxs(0, 0);
        return load(type.toByteArray());
    }

    private static boolean callsSubroutines(int[] code) {
        int at = 0;
        while (at < code.length && code[at] != Opcode.CALL) {
            at += Opcode.length(code, at);
        }
        return at < code.length;
    }

    private static Translation load(byte[] classFile) {
        try {
            MethodHandles.Lookup loaded = MethodHandles.lookup().defineHiddenClass(classFile, true);
            return new Translation(loaded.findStatic(loaded.lookupClass(), METHOD_NAME, Translation.TYPE));
        } catch (ReflectiveOperationException | LinkageError e) {
            // As an exception it is one counted fault, and the program stays interpreted.
            throw new IllegalStateException("a regex could not be translated", e);
        }
    }
}
