package spall.engine.cpu.interpret;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;

/** Collects instructions, and lets registers that are not needed at the same time share a place. */
final class Assembler {
    private record OpenLoop(int start, List<Register> outside) {}

    private final Map<Double, double[]> constants;
    private final List<Register> registers = new ArrayList<>();
    private final List<OpenLoop> loops = new ArrayList<>();
    private List<StripOperation> block = new ArrayList<>();
    private int number;

    Assembler(Map<Double, double[]> constants) {
        this.constants = constants;
    }

    Register register() {
        registers.add(new Register(null, number));
        return registers.getLast();
    }

    Register constant(double value) {
        double[] values = constants.computeIfAbsent(value, _ -> {
            double[] filled = new double[Strip.REGISTER_LENGTH];
            Arrays.fill(filled, value);
            return filled;
        });
        return new Register(values, 0);
    }

    /** Adds an instruction, with all the registers that it reads or writes. */
    void add(StripOperation instruction, Register... touched) {
        block.add(instruction);
        for (Register register : touched) {
            register.last = number;
            for (OpenLoop loop : loops) {
                if (register.first < loop.start) {
                    loop.outside.add(register);
                }
            }
        }
        number++;
    }

    /** Adds an operation that is skipped if no entity of the strip meets a condition. */
    void addWhereAny(Register condition, StripOperation operation) {
        add(
                strip -> {
                    if (StripLoops.any(strip.get(condition), strip.count)) {
                        operation.run(strip);
                    }
                },
                condition);
    }

    /** What some code adds, as one instruction that is not yet added. */
    StripOperation block(Runnable code) {
        List<StripOperation> outer = block;
        block = new ArrayList<>();
        code.run();
        StripOperation[] parts = block.toArray(StripOperation[]::new);
        block = outer;
        return strip -> {
            strip.work += (long) parts.length * (strip.count + Strip.DISPATCH);
            for (StripOperation part : parts) {
                part.run(strip);
            }
        };
    }

    /** The same for the body of a loop, throughout which the earlier registers that it uses keep their places. */
    StripOperation repeated(Runnable code) {
        loops.add(new OpenLoop(++number, new ArrayList<>()));
        StripOperation body = block(code);
        loops.removeLast().outside.forEach(register -> register.last = number);
        return body;
    }

    int operations() {
        return number;
    }

    /** Gives each register its place, and returns how many places there are. */
    int allocate() {
        Queue<Register> live = new PriorityQueue<>(Comparator.comparingInt(register -> register.last));
        Deque<Integer> free = new ArrayDeque<>();
        int places = 0;
        for (Register register : registers) {
            while (!live.isEmpty() && live.element().last < register.first) {
                free.push(live.remove().place);
            }
            register.place = free.isEmpty() ? places++ : free.pop();
            live.add(register);
        }
        return places;
    }
}
