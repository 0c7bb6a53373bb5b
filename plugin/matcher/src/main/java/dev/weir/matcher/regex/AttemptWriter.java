package dev.weir.matcher.regex;

import static dev.weir.matcher.regex.Bytecode.call;
import static dev.weir.matcher.regex.Bytecode.constant;
import static dev.weir.matcher.regex.Bytecode.lesser;

import dev.weir.automata.syntax.Node;
import dev.weir.matcher.regex.Bytecode.Is;
import dev.weir.matcher.regex.Bytecode.Local;
import dev.weir.matcher.regex.Bytecode.Value;
import java.util.Arrays;
import org.objectweb.asm.Label;

/** Writes the method of a {@link Translation}: for each instruction, what the {@link Backtracker} does, with constant operands. */
final class AttemptWriter {
    private static final int LONGEST_TEXT_IN_LINE = 4;

    private final Bytecode out;
    private final int[] code;
    private final Label[] labels;
    private final ControlFlow flow;
    private final FrameWriter frames;
    private final Label fail;

    private final Local machine;
    private final Local position;
    private final Local subject;
    private final Local data;
    private final Local to;
    private final Local sets;
    private final Local registers;
    private final Local places;
    private final Local rounds;
    private final Local tolls;

    // These two hold nothing from one instruction to the next.
    private final Local bound;
    private final Local found;

    AttemptWriter(Bytecode out, int[] code) {
        this.out = out;
        this.code = code;
        flow = new ControlFlow(code);
        labels = new Label[code.length + 1];
        Arrays.setAll(labels, address -> new Label());
        machine = out.local(Backtracker.class);
        position = out.local(int.class, constant(0));
        frames = new FrameWriter(out, machine, code.length + 2);
        fail = frames.fail;
        subject = out.local(Subject.class, machine.field("subject"));
        data = out.local(byte[].class, subject.field("data"));
        to = out.local(int.class, subject.field("to"));
        sets = out.local(boolean[].class, machine.field("sets"));
        registers = out.local(int[].class, frames.registers());
        places = out.local(FailedPlaces.class, machine.field("failedPlaces"));
        rounds = out.local(FailedRounds.class, machine.field("failedRounds"));
        tolls = out.local(int.class, machine.field("tollsLeft"));
        bound = out.local(int.class, constant(0));
        found = out.local(int.class, constant(0));
    }

    void write() {
        // Translation pushes frames for these two, by number.
        frames.addResumption(() -> end(constant(RegexResult.NO_MATCH)));
        frames.addResumption(() -> retryAt(0));
        frames.makeRoom();
        out.jump(fail);
        for (int at = 0; at < code.length; at += Opcode.length(code, at)) {
            out.place(labels[at]);
            instruction(at);
        }
        frames.finish();
        out.place(frames.giveUp);
        end(constant(RegexResult.GAVE_UP));
        out.place(frames.pause);
        end(Bytecode.NULL);
    }

    private void end(Value result) {
        out.run(machine.call("settle", frames.height(), tolls, frames.steps));
        out.returnReference(result);
    }

    private void instruction(int at) {
        switch (code[at]) {
            case Opcode.TEXT -> text(at, code[at + 1]);
            case Opcode.SET -> {
                out.jumpIf(position, Is.EQUAL, to, fail);
                out.jumpUnless(nextIsIn(code[at + 1]), fail);
                out.assign(position, position.plus(1));
            }
            case Opcode.POSSESSIVE_RUN, Opcode.GREEDY_RUN -> longestRun(at);
            case Opcode.LAZY_RUN -> shortestRun(at);
            case Opcode.SPLIT -> split(at);
            case Opcode.JUMP -> goTo(at, code[at + 1]);
            case Opcode.ANCHOR -> out.jumpUnless(subject.call("holds", constant(code[at + 1]), position), fail);
            case Opcode.MEMO -> consultMemo(at);
            case Opcode.ROUND -> consultRounds(at);
            case Opcode.TOLL -> pay(constant(1));
            case Opcode.FAIL -> out.jump(fail);
            case Opcode.MATCH -> {
                out.store(registers, constant(RegexProgram.MATCH_END), position);
                end(constant(RegexResult.MATCH));
            }
            default -> registerInstruction(at, code[at + 1]);
        }
    }

    private void registerInstruction(int at, int operand) {
        switch (code[at]) {
            case Opcode.SAVE -> set(at, operand, position);
            case Opcode.CLOSE -> close(at, operand);
            case Opcode.MARK -> set(at, operand, frames.height());
            case Opcode.CUT -> frames.cut(register(operand));
            case Opcode.REWIND -> out.assign(position, register(operand));
            case Opcode.BACK ->
                out.assign(position, position.minus(lesser(constant(operand), position.minus(subject.field("from")))));
            case Opcode.JUMP_IF_STUCK -> out.jumpIf(register(operand), Is.EQUAL, position, labels[code[at + 2]]);
            case Opcode.AT -> out.jumpIf(register(operand), Is.NOT, position, fail);
            case Opcode.CAPTURED -> out.jumpIf(register(operand), Is.EQUAL, constant(RegexProgram.UNSET), fail);
            case Opcode.BACK_REFERENCE -> backReference(operand, code[at + 2]);
            default -> throw new IllegalStateException("unknown instruction " + code[at]);
        }
    }

    private Value register(int number) {
        return registers.intAt(constant(number));
    }

    private Value nextIsIn(int set) {
        return sets.byteAt(data.byteAt(position).plus(set));
    }

    private void set(int at, int number, Value value) {
        if (flow.mustUndoSave(at, number)) {
            frames.push(ChoiceStack.RESTORE, register(number), null, () -> {
                out.store(registers, constant(number), frames.value());
                out.jump(fail);
            });
        }
        out.store(registers, constant(number), value);
    }

    private void close(int at, int start) {
        int end = start + RegexProgram.END_OFFSET;
        if (flow.mustUndoClose(at, start)) {
            frames.push(ChoiceStack.RESTORE, register(start), register(end), () -> {
                out.store(registers, constant(start), frames.value());
                out.store(registers, constant(end), frames.limit());
                out.jump(fail);
            });
        }
        out.store(registers, constant(start), register(start + RegexProgram.OPENED_OFFSET));
        out.store(registers, constant(end), position);
    }

    private void text(int at, int length) {
        out.jumpIf(to.minus(position), Is.BELOW, constant(length), fail);
        if (length > LONGEST_TEXT_IN_LINE) {
            Value codes = machine.field("code");
            out.jumpUnless(
                    call(FoldedBytes.class, "matches", codes, constant(at + 2), constant(length), data, position),
                    fail);
        } else {
            for (int i = 0; i < length; i++) {
                int folded = code[at + 2 + i];
                Value next = data.byteAt(position.plus(i)).or(folded >>> Byte.SIZE);
                out.jumpIf(next, Is.NOT, constant(folded & 0xFF), fail);
            }
        }
        out.assign(position, position.plus(length));
    }

    private void backReference(int start, int ignoreCase) {
        out.assign(found, register(start));
        out.jumpIf(found, Is.EQUAL, constant(RegexProgram.UNSET), fail);
        out.assign(bound, register(start + RegexProgram.END_OFFSET).minus(found));
        out.jumpIf(to.minus(position), Is.BELOW, bound, fail);
        frames.spend(bound.shiftedRight(Integer.numberOfTrailingZeros(Long.BYTES)));
        out.jumpUnless(subject.call(ignoreCase == 0 ? "equal" : "equalIgnoringCase", found, position, bound), fail);
        out.assign(position, position.plus(bound));
    }

    private void split(int at) {
        Label notFirst = new Label();
        Label first = new Label();
        requireGuard(code[at + 2], notFirst);
        requireGuard(code[at + 4], first);
        if (code[at + 3] <= at) {
            frames.makeRoom();
        }
        leaveChoice(code[at + 3]);
        out.place(first);
        goTo(at, code[at + 1]);
        out.place(notFirst);
        requireGuard(code[at + 4], fail);
        goTo(at, code[at + 3]);
    }

    private void requireGuard(int guard, Label otherwise) {
        if (guard != Assembler.ANY) {
            Label passed = new Label();
            out.jumpIf(position, Is.EQUAL, to, passed);
            out.jumpUnless(nextIsIn(guard), otherwise);
            out.place(passed);
        }
    }

    private void leaveChoice(int address) {
        frames.push(ChoiceStack.RETRY, position, null, () -> retryAt(address));
    }

    private void retryAt(int address) {
        out.assign(position, frames.value());
        out.jump(labels[address]);
    }

    private void goTo(int at, int address) {
        if (address > at) {
            out.jump(labels[address]);
        } else {
            frames.makeRoom();
            leaveChoice(address);
            out.jump(fail);
        }
    }

    /** Moves over the bytes of a run's set, up to so many, and requires the run's minimum. That end is left in bound. */
    private void take(int at, int most) {
        out.jumpIf(to.minus(position), Is.BELOW, constant(code[at + 2]), fail);
        out.assign(bound, position.plus(code[at + 2]));
        Value set = constant(code[at + 1]);
        Value end = most == Node.UNBOUNDED
                ? subject.call("wholeRunEnd", sets, set, position)
                : subject.call("runEnd", sets, set, position, limitOf(most));
        out.assign(found, end);
        advanceToFound();
        out.jumpIf(position, Is.BELOW, bound, fail);
    }

    private Value limitOf(int most) {
        return position.plus(lesser(constant(most), to.minus(position)));
    }

    private void advanceToFound() {
        frames.spend(found.minus(position));
        out.assign(position, found);
    }

    private void longestRun(int at) {
        take(at, code[at + 3]);
        if (code[at] == Opcode.POSSESSIVE_RUN) {
            return;
        }
        Label giveBack = new Label();
        out.place(giveBack);
        if (code[at + 4] != Assembler.ANY) {
            out.assign(position, subject.call("lastPassing", sets, constant(code[at + 4]), position, bound));
            out.jumpIf(position, Is.BELOW, bound, fail);
        }
        out.jumpIf(position, Is.EQUAL, bound, labels[at + Opcode.WIDE]);
        leaveRun(ChoiceStack.GIVE_BACK, position.plus(-1), giveBack);
    }

    private void shortestRun(int at) {
        Label takeMore = new Label();
        Label ended = new Label();
        take(at, code[at + 2]);
        out.assign(bound, limitOf(code[at + 3] - code[at + 2]));
        out.place(takeMore);
        out.assign(
                found,
                subject.call("firstPassing", sets, constant(code[at + 1]), constant(code[at + 4]), position, bound));
        advanceToFound();
        out.jumpIf(position, Is.EQUAL, bound, ended);
        out.jumpUnless(nextIsIn(code[at + 1]), ended);
        leaveRun(ChoiceStack.TAKE_MORE, position.plus(1), takeMore);
        out.place(ended);
        requireGuard(code[at + 4], fail);
    }

    private void leaveRun(int kind, Value nextPosition, Label again) {
        frames.push(kind, nextPosition, bound, () -> {
            out.assign(position, frames.value());
            out.assign(bound, frames.limit());
            out.jump(again);
        });
    }

    private void consultMemo(int at) {
        Value place = code[at + 2] == 0
                ? places.call("place", constant(code[at + 1]), position)
                : places.call("placeOf", machine.field("code"), constant(at), position, registers);
        out.assign(found, place);
        out.jumpIf(places.call("contains", found), Is.NOT, constant(0), fail);
        frames.push(ChoiceStack.FAILED, found, null, () -> {
            out.run(places.call("add", frames.value()));
            out.jump(fail);
        });
    }

    private void consultRounds(int at) {
        Value program = machine.field("code");
        Label unknown = new Label();
        out.assign(found, rounds.call("tollsOf", program, constant(at), position, registers));
        out.jumpIf(found, Is.EQUAL, constant(FailedRounds.UNKNOWN), unknown);
        pay(found);
        out.jump(fail);
        out.place(unknown);
        frames.push(ChoiceStack.FAILED_ROUND, position, tolls, () -> {
            Value cost = frames.limit().minus(tolls);
            out.run(rounds.call("add", program, constant(at), frames.value(), registers, cost));
            out.jump(fail);
        });
    }

    private void pay(Value count) {
        out.assign(tolls, tolls.minus(count));
        out.jumpIf(tolls, Is.BELOW, constant(0), frames.giveUp);
    }
}
