package spall.engine.cpu.interpret;

import org.jspecify.annotations.Nullable;

/** One value of every entity in a {@link Strip}. */
final class Register {
    /** A constant's values, which all threads share. Any other register has a place in each thread's strip. */
    final double @Nullable [] constant;

    /** The numbers of the first and the last instruction that need it. */
    final int first;

    int last;
    int place;

    Register(double @Nullable [] constant, int first) {
        this.constant = constant;
        this.first = first;
        this.last = first;
    }
}
