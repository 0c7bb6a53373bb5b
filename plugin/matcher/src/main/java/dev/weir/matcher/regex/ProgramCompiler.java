package dev.weir.matcher.regex;

import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.syntax.Lengths;
import dev.weir.automata.syntax.Node;
import dev.weir.automata.syntax.Trees;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns a syntax tree into a {@link RegexProgram}. Each node is compiled knowing the guard of what follows it, which prunes
 * choices and makes most runs possessive. Counted groups are written out, so that an address and a position are all
 * that a memo needs to know.
 *
 * <p>PCRE2's JIT counts towards its match limit each time that it leaves a repeat or a bracket. A metered program has
 * its tolls at those places. Its guards avoid more tries, so it seldom counts as much as PCRE2 does.
 */
final class ProgramCompiler {
    private final Assembler out = new Assembler();
    private final Map<Integer, List<Node>> groupBodies;
    private final int groupCount;

    /** Each call's address and group. */
    private final List<int[]> calls = new ArrayList<>();

    /** The registers of the enclosing loops whose bodies may match nothing. */
    private final List<Integer> emptyLoops = new ArrayList<>();

    /** The groups whose captures are read. */
    private final BitSet readGroups;

    private final boolean metered;
    private boolean memoising;

    /**
     * Whether all that a metered program holds so far is bytes and their runs. PCRE2 may skip retries there, so that part
     * is free of tolls, and has a memo of places to keep it linear.
     */
    private boolean leading;

    private int registerCount;
    private int memoRows;

    private ProgramCompiler(Node root, RegexProgram.Style style) {
        metered = style == RegexProgram.Style.METERED;
        memoising = style != RegexProgram.Style.PLAIN && !CaptureUse.callsGroups(root);
        leading = metered && memoising;
        readGroups = memoising ? CaptureUse.readBy(root) : new BitSet();
        groupBodies = Trees.groupBodies(root);
        int highest = 0;
        for (int group : groupBodies.keySet()) {
            highest = Math.max(highest, group);
        }
        groupCount = highest;
        registerCount = RegexProgram.groupRegister(groupCount + 1);
    }

    static RegexProgram compile(Node root, RegexProgram.Style style) {
        ProgramCompiler compiler = new ProgramCompiler(root, style);
        compiler.inBrackets(root, ByteSet.ALL);
        compiler.out.emit(Opcode.MATCH);
        compiler.subroutines();
        return new RegexProgram(
                compiler.out, compiler.groupCount, compiler.registerCount, compiler.memoRows, Trees.isRegular(root));
    }

    private void node(Node node, ByteSet follow) {
        inBrackets(node, follow);
        if (node instanceof Node.Choice || node instanceof Node.Group) {
            toll();
        }
    }

    /** Compiles a node whose brackets are those of its parent, which pays any toll for them. */
    private void inBrackets(Node node, ByteSet follow) {
        leading = leading && mayLead(node);
        if (node instanceof Node.OneByte one) {
            out.emit(Opcode.SET, out.set(one.set()));
        } else if (node instanceof Node.Sequence sequence) {
            sequence(sequence.items(), follow);
        } else if (node instanceof Node.Choice choice) {
            choice(choice.options(), follow);
        } else if (node instanceof Node.Repeat repeat) {
            if (repeat.max() > 0) {
                repeat(repeat, follow);
                toll();
            }
        } else if (node instanceof Node.Anchor anchor) {
            out.emit(Opcode.ANCHOR, anchor.ordinal());
        } else if (node instanceof Node.Group group) {
            group(group, follow);
        } else {
            irregular(node, follow);
        }
    }

    private boolean mayLead(Node node) {
        if (node instanceof Node.Repeat repeat) {
            return repeat.body() instanceof Node.OneByte;
        } else if (node instanceof Node.Group group) {
            return !readGroups.get(group.index());
        }
        return node instanceof Node.OneByte
                || node instanceof Node.Sequence
                || node instanceof Node.Choice
                || node instanceof Node.Anchor
                || node instanceof Node.Atomic;
    }

    private void toll() {
        if (metered && !leading) {
            out.emit(Opcode.TOLL);
        }
    }

    private void irregular(Node node, ByteSet follow) {
        if (node instanceof Node.Atomic atomic) {
            atomic(atomic.body());
        } else if (node instanceof Node.Look look) {
            look(look);
        } else if (node instanceof Node.Conditional conditional) {
            conditional(conditional, follow);
        } else if (node instanceof Node.ResetStart) {
            out.emit(Opcode.SAVE, RegexProgram.MATCH_START);
        } else if (node instanceof Node.BackReference reference) {
            out.emit(
                    Opcode.BACK_REFERENCE,
                    RegexProgram.groupRegister(reference.group()),
                    reference.ignoreCase() ? 1 : 0);
        } else if (node instanceof Node.Captured captured) {
            out.emit(Opcode.CAPTURED, RegexProgram.groupRegister(captured.group()));
        } else {
            calls.add(new int[] {out.emit(Opcode.CALL, 0), ((Node.Call) node).group()});
        }
    }

    private void sequence(List<Node> items, ByteSet follow) {
        ByteSet[] follows = new ByteSet[items.size()];
        for (int i = items.size() - 1; i >= 0; i--) {
            follows[i] = i == items.size() - 1 ? follow : Guards.of(items.get(i + 1), follows[i + 1]);
        }
        int next = 0;
        while (next < items.size()) {
            int[] text = FoldedBytes.leading(items, next);
            if (text.length > 0) {
                out.emit(Opcode.TEXT, text.length);
                out.emit(text);
            } else {
                node(items.get(next), follows[next]);
            }
            next += Math.max(text.length, 1);
        }
    }

    private void choice(List<Node> options, ByteSet follow) {
        int last = options.size() - 1;
        ByteSet[] guards = new ByteSet[options.size()];
        ByteSet[] rest = new ByteSet[options.size()];
        for (int i = last; i >= 0; i--) {
            guards[i] = Guards.of(options.get(i), follow);
            rest[i] = i == last ? guards[i] : guards[i].union(rest[i + 1]);
        }
        int[] exits = new int[last];
        boolean leadingBefore = leading;
        boolean allLead = true;
        for (int i = 0; i < last; i++) {
            int other = split(guards[i], rest[i + 1], true);
            node(options.get(i), follow);
            exits[i] = out.emit(Opcode.JUMP, 0) + 1;
            pointHere(other);
            allLead &= leading;
            leading = leadingBefore;
        }
        node(options.get(last), follow);
        leading &= allLead;
        pointHere(exits);
    }

    private void group(Node.Group group, ByteSet follow) {
        if (group.index() == 0) {
            inBrackets(group.body(), follow);
            return;
        }
        int register = RegexProgram.groupRegister(group.index());
        out.emit(Opcode.SAVE, register + RegexProgram.OPENED_OFFSET);
        inBrackets(group.body(), follow);
        out.emit(Opcode.CLOSE, register);
    }

    private void repeat(Node.Repeat repeat, ByteSet follow) {
        boolean unbounded = repeat.max() == Node.UNBOUNDED;
        if (repeat.body() instanceof Node.OneByte one) {
            if (memoisesChoices() && unbounded) {
                // The memo must see each round, or every start would cross the same long run again.
                run(one.set(), repeat.min(), repeat.min(), Opcode.POSSESSIVE_RUN, follow);
                rounds(new Node.Repeat(one, 0, Node.UNBOUNDED, repeat.greedy()), follow);
            } else if (repeat.min() == repeat.max()
                    || (repeat.greedy() && !one.set().intersects(follow))) {
                run(one.set(), repeat.min(), repeat.max(), Opcode.POSSESSIVE_RUN, follow);
            } else {
                run(
                        one.set(),
                        repeat.min(),
                        repeat.max(),
                        repeat.greedy() ? Opcode.GREEDY_RUN : Opcode.LAZY_RUN,
                        follow);
            }
        } else {
            rounds(repeat, follow);
        }
    }

    private void run(ByteSet set, int min, int max, int op, ByteSet follow) {
        if (max > 0) {
            memo();
            out.emit(op, out.set(set), min, max, out.set(follow));
        }
    }

    private void rounds(Node.Repeat repeat, ByteSet follow) {
        ByteSet again = Guards.of(repeat.body(), follow);
        ByteSet afterRound = again.union(follow);
        boolean unbounded = repeat.max() == Node.UNBOUNDED;
        int copies = unbounded ? Math.max(repeat.min(), 1) : repeat.max();
        int[] exits = new int[copies - repeat.min()];
        for (int copy = 0; copy < copies; copy++) {
            if (copy >= repeat.min()) {
                exits[copy - repeat.min()] = split(again, follow, repeat.greedy());
            }
            if (unbounded && copy == copies - 1) {
                loop(repeat, again, follow);
            } else {
                round(repeat.body());
                inBrackets(repeat.body(), copy == copies - 1 ? follow : afterRound);
            }
        }
        pointHere(exits);
    }

    /** Emits the body once or more. */
    private void loop(Node.Repeat repeat, ByteSet again, ByteSet follow) {
        int top = out.here();
        round(repeat.body());
        if (Lengths.min(repeat.body()) > 0) {
            inBrackets(repeat.body(), again.union(follow));
            out.patch(split(follow, again, !repeat.greedy()), top);
            return;
        }
        int register = registerCount++;
        out.emit(Opcode.SAVE, register);
        emptyLoops.add(register);
        inBrackets(repeat.body(), again.union(follow));
        emptyLoops.remove(emptyLoops.size() - 1);
        int stuck = out.emit(Opcode.JUMP_IF_STUCK, register, 0) + 2;
        out.patch(split(follow, again, !repeat.greedy()), top);
        pointHere(stuck);
    }

    private void atomic(Node body) {
        if (!memoisesChoices()
                && body instanceof Node.Repeat repeat
                && repeat.greedy()
                && repeat.body() instanceof Node.OneByte one) {
            run(one.set(), repeat.min(), repeat.max(), Opcode.POSSESSIVE_RUN, ByteSet.ALL);
            return;
        }
        int mark = mark();
        inBrackets(body, ByteSet.ALL);
        out.emit(Opcode.CUT, mark);
    }

    private void look(Node.Look look) {
        if (look.negated()) {
            Node holds = new Node.Look(look.body(), look.behind(), false);
            int mark = mark();
            int otherwise = split(look.behind() ? ByteSet.ALL : Guards.of(look.body(), ByteSet.ALL), ByteSet.ALL, true);
            node(holds, ByteSet.ALL);
            out.emit(Opcode.CUT, mark, Opcode.FAIL);
            pointHere(otherwise);
            return;
        }
        int origin = registerCount++;
        out.emit(Opcode.SAVE, origin);
        int mark = mark();
        if (look.behind()) {
            behind(look.body(), origin);
        } else {
            inBrackets(look.body(), ByteSet.ALL);
        }
        out.emit(Opcode.CUT, mark, Opcode.REWIND, origin);
    }

    /** Tries each branch from each of its possible starts, the farthest first. */
    private void behind(Node body, int origin) {
        // Failure in here depends on the origin, which the memo does not record.
        boolean outer = memoising;
        memoising = false;
        List<Node> branches = body instanceof Node.Choice ? body.children() : List.of(body);
        int[] exits = new int[branches.size()];
        for (int i = 0; i < exits.length; i++) {
            Node branch = branches.get(i);
            int other = split(ByteSet.ALL, ByteSet.ALL, true);
            int longest = Lengths.max(branch);
            out.emit(Opcode.BACK, longest);
            run(ByteSet.ALL, 0, longest - Lengths.min(branch), Opcode.LAZY_RUN, ByteSet.ALL);
            node(branch, ByteSet.ALL);
            out.emit(Opcode.AT, origin);
            exits[i] = out.emit(Opcode.JUMP, 0) + 1;
            pointHere(other);
        }
        out.emit(Opcode.FAIL);
        pointHere(exits);
        memoising = outer;
    }

    private void conditional(Node.Conditional conditional, ByteSet follow) {
        if (conditional.condition() instanceof Node.Look look && look.negated()) {
            // Turned round, it keeps what the look-around captured, as PCRE2 does.
            Node holds = new Node.Look(look.body(), look.behind(), false);
            conditional(new Node.Conditional(holds, conditional.no(), conditional.yes()), follow);
            return;
        }
        int mark = mark();
        int otherwise = split(ByteSet.ALL, ByteSet.ALL, true);
        node(conditional.condition(), ByteSet.ALL);
        out.emit(Opcode.CUT, mark);
        node(conditional.yes(), follow);
        int exit = out.emit(Opcode.JUMP, 0) + 1;
        pointHere(otherwise);
        node(conditional.no(), follow);
        pointHere(exit);
    }

    /** Emits a copy of each group that is called; a copy may add calls of its own. */
    private void subroutines() {
        Map<Integer, Integer> addresses = new HashMap<>();
        for (int i = 0; i < calls.size(); i++) {
            int group = calls.get(i)[1];
            if (addresses.putIfAbsent(group, out.here()) == null) {
                inBrackets(
                        groupBodies.getOrDefault(group, List.of(Node.never())).get(0), ByteSet.ALL);
                out.emit(Opcode.RETURN);
            }
            out.patch(calls.get(i)[0] + 1, addresses.getOrDefault(group, 0));
        }
    }

    /** Emits a choice between the next instruction and another, and returns the address that is to name the other. */
    private int split(ByteSet nextGuard, ByteSet otherGuard, boolean preferNext) {
        memo();
        int next = out.here() + Opcode.WIDE;
        return preferNext
                ? out.emit(Opcode.SPLIT, next, out.set(nextGuard), 0, out.set(otherGuard)) + 3
                : out.emit(Opcode.SPLIT, 0, out.set(otherGuard), next, out.set(nextGuard)) + 1;
    }

    private void memo() {
        if (memoisesChoices()) {
            out.emit(Opcode.MEMO, memoRows, emptyLoops.size());
            for (int register : emptyLoops) {
                out.emit(register);
            }
            memoRows += emptyLoops.size() + 1;
        }
    }

    private boolean memoisesChoices() {
        return memoising && (metered ? leading : readGroups.isEmpty());
    }

    /** A capture that the body writes anew, and does not read, has no bearing on what follows. */
    private void round(Node body) {
        if (!memoising || memoisesChoices()) {
            return;
        }
        BitSet live = (BitSet) readGroups.clone();
        live.andNot(CaptureUse.alwaysWrittenBy(body));
        live.or(CaptureUse.readBy(body));
        List<Integer> registers = new ArrayList<>(emptyLoops);
        live.stream().map(RegexProgram::groupRegister).forEach(first -> {
            registers.addAll(List.of(first, first + RegexProgram.END_OFFSET, first + RegexProgram.OPENED_OFFSET));
        });
        if (registers.size() <= FailedRounds.MOST_REGISTERS) {
            out.emit(Opcode.ROUND, registers.size());
            registers.forEach(out::emit);
        }
    }

    private int mark() {
        out.emit(Opcode.MARK, registerCount);
        return registerCount++;
    }

    private void pointHere(int... addresses) {
        for (int address : addresses) {
            out.patch(address, out.here());
        }
    }
}
