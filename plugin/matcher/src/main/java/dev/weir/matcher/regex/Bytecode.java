package dev.weir.matcher.regex;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the body of one JVM method from expressions, so that its user need not think of the operand stack. */
final class Bytecode {
    /** An expression. Writing it leaves its value on the operand stack. */
    interface Value {
        void write(MethodVisitor out);

        default Value plus(Value other) {
            return combine(this, other, Opcodes.IADD);
        }

        default Value plus(int number) {
            return plus(constant(number));
        }

        default Value minus(Value other) {
            return combine(this, other, Opcodes.ISUB);
        }

        default Value or(int bits) {
            return combine(this, constant(bits), Opcodes.IOR);
        }

        default Value shiftedRight(int bits) {
            return combine(this, constant(bits), Opcodes.IUSHR);
        }

        default Value intAt(Value index) {
            return combine(this, index, Opcodes.IALOAD);
        }

        /** Of an array of bytes, without the sign, or of booleans. */
        default Value byteAt(Value index) {
            return combine(combine(this, index, Opcodes.BALOAD), constant(0xFF), Opcodes.IAND);
        }
    }

    /** A local variable. */
    record Local(int slot, Class<?> type) implements Value {
        @Override
        public void write(MethodVisitor out) {
            out.visitVarInsn(Type.getType(type).getOpcode(Opcodes.ILOAD), slot);
        }

        Value field(String name) {
            return out -> {
                write(out);
                access(out, Opcodes.GETFIELD, type, name);
            };
        }

        Value call(String name, Value... arguments) {
            return out -> {
                write(out);
                Bytecode.call(type, name, arguments).write(out);
            };
        }
    }

    /** A comparison of two ints. */
    enum Is {
        EQUAL(Opcodes.IF_ICMPEQ),
        NOT(Opcodes.IF_ICMPNE),
        BELOW(Opcodes.IF_ICMPLT);

        private final int opcode;

        Is(int opcode) {
            this.opcode = opcode;
        }
    }

    static final Value NULL = out -> out.visitInsn(Opcodes.ACONST_NULL);

    private final MethodVisitor out;
    private int slots;

    /** The first local variables that are asked for stand for the parameters. */
    Bytecode(MethodVisitor out) {
        this.out = out;
    }

    static Value constant(int number) {
        return out -> out.visitLdcInsn(number);
    }

    static Value constant(Enum<?> constant) {
        return out -> access(out, Opcodes.GETSTATIC, constant.getDeclaringClass(), constant.name());
    }

    /** Calls the one method of a class that has this name. */
    static Value call(Class<?> owner, String name, Value... arguments) {
        Method method = Arrays.stream(owner.getDeclaredMethods())
                .filter(candidate -> candidate.getName().equals(name))
                .findFirst()
                .orElseThrow();
        int opcode = Modifier.isStatic(method.getModifiers()) ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL;
        return out -> {
            for (Value argument : arguments) {
                argument.write(out);
            }
            out.visitMethodInsn(opcode, Type.getInternalName(owner), name, Type.getMethodDescriptor(method), false);
        };
    }

    static Value lesser(Value one, Value other) {
        return out -> {
            one.write(out);
            other.write(out);
            out.visitMethodInsn(Opcodes.INVOKESTATIC, Type.getInternalName(Math.class), "min", "(II)I", false);
        };
    }

    private static Value combine(Value left, Value right, int opcode) {
        return out -> {
            left.write(out);
            right.write(out);
            out.visitInsn(opcode);
        };
    }

    private static void access(MethodVisitor out, int opcode, Class<?> owner, String name) {
        try {
            String descriptor = Type.getDescriptor(owner.getDeclaredField(name).getType());
            out.visitFieldInsn(opcode, Type.getInternalName(owner), name, descriptor);
        } catch (NoSuchFieldException e) {
            throw new IllegalArgumentException(e);
        }
    }

    Local local(Class<?> type) {
        return new Local(slots++, type);
    }

    Local local(Class<?> type, Value first) {
        Local local = local(type);
        assign(local, first);
        return local;
    }

    void assign(Local local, Value value) {
        value.write(out);
        out.visitVarInsn(Type.getType(local.type()).getOpcode(Opcodes.ISTORE), local.slot());
    }

    void store(Local ints, Value index, Value value) {
        ints.write(out);
        index.write(out);
        value.write(out);
        out.visitInsn(Opcodes.IASTORE);
    }

    /** Runs a call that returns nothing. */
    void run(Value call) {
        call.write(out);
    }

    void place(Label label) {
        out.visitLabel(label);
    }

    void jump(Label target) {
        out.visitJumpInsn(Opcodes.GOTO, target);
    }

    void jumpIf(Value left, Is comparison, Value right, Label target) {
        left.write(out);
        right.write(out);
        out.visitJumpInsn(comparison.opcode, target);
    }

    void jumpUnless(Value truth, Label target) {
        truth.write(out);
        out.visitJumpInsn(Opcodes.IFEQ, target);
    }

    void jumpIfNull(Value reference, Label target) {
        reference.write(out);
        out.visitJumpInsn(Opcodes.IFNULL, target);
    }

    /** Jumps to the target with this index. */
    void jumpAmong(Value index, List<Label> targets) {
        index.write(out);
        out.visitTableSwitchInsn(0, targets.size() - 1, targets.get(0), targets.toArray(new Label[0]));
    }

    void returnReference(Value reference) {
        reference.write(out);
        out.visitInsn(Opcodes.ARETURN);
    }
}
