package dev.weir.matcher.regex;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Tells which writes to registers need not be undone on the way back, in a program with no subroutine calls. */
final class ControlFlow {
    private final BitSet inLoop = new BitSet();
    private final BitSet mayBeSkipped = new BitSet();
    private final BitSet savedTwice = new BitSet();
    private final Map<Integer, Integer> firstReadOfGroup = new HashMap<>();

    ControlFlow(int[] code) {
        BitSet saved = new BitSet();
        for (int at = 0; at < code.length; at += Opcode.length(code, at)) {
            switch (code[at]) {
                case Opcode.JUMP -> edge(at, code[at + 1]);
                case Opcode.JUMP_IF_STUCK -> edge(at, code[at + 2]);
                case Opcode.SPLIT -> {
                    edge(at, code[at + 1]);
                    edge(at, code[at + 3]);
                }
                case Opcode.BACK_REFERENCE, Opcode.CAPTURED -> firstReadOfGroup.putIfAbsent(code[at + 1], at);
                case Opcode.SAVE, Opcode.MARK -> (saved.get(code[at + 1]) ? savedTwice : saved).set(code[at + 1]);
                default -> {}
            }
        }
    }

    private void edge(int from, int to) {
        if (to <= from) {
            inLoop.set(to, from + 1);
        } else {
            mayBeSkipped.set(from + 1, to);
        }
    }

    /** A saved position or mark is read only by what follows it, so only a repeat can need the old one back. */
    boolean mustUndoSave(int address, int register) {
        return inLoop.get(address) || savedTwice.get(register) || register == RegexProgram.MATCH_START;
    }

    /** A stale capture does no harm if every path writes it anew before it is read. */
    boolean mustUndoClose(int address, int register) {
        return inLoop.get(address)
                || mayBeSkipped.get(address)
                || firstReadOfGroup.getOrDefault(register, address) < address;
    }
}
