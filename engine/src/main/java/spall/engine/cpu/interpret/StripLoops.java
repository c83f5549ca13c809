package spall.engine.cpu.interpret;

import spall.engine.cpu.runtime.StageSupport;
import spall.engine.ecs.Real;
import spall.engine.ecs.Reduction;
import spall.engine.graph.Op;
import spall.engine.layout.BondCoefficients;
import spall.engine.layout.Shared;

/**
 * The loops in which the interpreter spends its time. They are few and short, and scripts/jvm.options has the JIT compiler
 * optimise each of them early and once. In each, {@code r} gets the first {@code n} results.
 */
final class StripLoops {
    private StripLoops() {}

    static void add(double[] r, double[] a, double[] b, int n) {
        for (int k = 0; k < n; k++) {
            r[k] = a[k] + b[k];
        }
    }

    static void subtract(double[] r, double[] a, double[] b, int n) {
        for (int k = 0; k < n; k++) {
            r[k] = a[k] - b[k];
        }
    }

    static void multiply(double[] r, double[] a, double[] b, int n) {
        for (int k = 0; k < n; k++) {
            r[k] = a[k] * b[k];
        }
    }

    static void divide(double[] r, double[] a, double[] b, int n) {
        for (int k = 0; k < n; k++) {
            r[k] = a[k] / b[k];
        }
    }

    static void negate(double[] r, double[] a, int n) {
        for (int k = 0; k < n; k++) {
            r[k] = -a[k];
        }
    }

    static void absolute(double[] r, double[] a, int n) {
        for (int k = 0; k < n; k++) {
            r[k] = Math.abs(a[k]);
        }
    }

    static void root(double[] r, double[] a, int n) {
        for (int k = 0; k < n; k++) {
            r[k] = Math.sqrt(a[k]);
        }
    }

    static void multiplyAdd(double[] r, double[] a, double[] b, double[] c, int n) {
        for (int k = 0; k < n; k++) {
            r[k] = Math.fma(a[k], b[k], c[k]);
        }
    }

    static void multiplyAddFloats(double[] r, double[] a, double[] b, double[] c, int n) {
        for (int k = 0; k < n; k++) {
            r[k] = Math.fma((float) a[k], (float) b[k], (float) c[k]);
        }
    }

    static void narrow(double[] r, double[] a, int n) {
        for (int k = 0; k < n; k++) {
            r[k] = (float) a[k];
        }
    }

    static void less(double[] r, double[] a, double[] b, int n) {
        for (int k = 0; k < n; k++) {
            r[k] = a[k] < b[k] ? 1 : 0;
        }
    }

    static void select(double[] r, double[] a, double[] b, double[] c, int n) {
        for (int k = 0; k < n; k++) {
            r[k] = a[k] != 0 ? b[k] : c[k];
        }
    }

    static void evaluate(Op op, double[] r, double[] a, double[] b, int n) {
        for (int k = 0; k < n; k++) {
            r[k] = op.evaluate(a[k], b[k], 0);
        }
    }

    static void fill(double[] r, double value, int n) {
        for (int k = 0; k < n; k++) {
            r[k] = value;
        }
    }

    static boolean any(double[] condition, int n) {
        for (int k = 0; k < n; k++) {
            if (condition[k] != 0) {
                return true;
            }
        }
        return false;
    }

    /** Loads numbers that lie side by side into {@code r}, from the index {@code at}. */
    static void load(double[] r, int at, long address, Real real, int n) {
        if (real == Real.DOUBLE) {
            for (int k = 0; k < n; k++) {
                r[at + k] = StageSupport.loadDouble(address + (long) Double.BYTES * k);
            }
        } else {
            for (int k = 0; k < n; k++) {
                r[at + k] = StageSupport.loadFloat(address + (long) Float.BYTES * k);
            }
        }
    }

    static void store(long address, Real real, double[] values, int from, int n) {
        if (real == Real.DOUBLE) {
            for (int k = 0; k < n; k++) {
                StageSupport.store(address + (long) Double.BYTES * k, values[from + k]);
            }
        } else {
            for (int k = 0; k < n; k++) {
                StageSupport.store(address + (long) Float.BYTES * k, (float) values[from + k]);
            }
        }
    }

    /** Loads a field of each block's record. The lanes are a power of two. */
    static void loadRecords(double[] r, Shared table, int field, int slot, int lanes, int n) {
        int shift = Integer.numberOfTrailingZeros(lanes);
        for (int k = 0; k < n; k++) {
            r[k] = table.records[table.recordOfBlock[(slot + k) >> shift] + field * lanes + (k & (lanes - 1))];
        }
    }

    /** Loads a column at the far ends of the packed blocks' present entries. */
    static void loadListedNeighbours(double[] r, Strip s, BondCoefficients table, long address, Real real, int lanes) {
        for (int block = 0, at = 0; at < s.count; block++, at += lanes) {
            int distance = s.blocks[block] * lanes + s.tile.bondOffsets[table.bondOfEntry[s.entries[block] + s.turn]];
            for (int k = 0; k < lanes; k++) {
                r[at + k] = real == Real.DOUBLE
                        ? StageSupport.loadDouble(address + Double.BYTES * (s.slot + distance + k))
                        : StageSupport.loadFloat(address + Float.BYTES * (s.slot + distance + k));
            }
        }
    }

    /** Loads one field of those entries, given its address in the first record. */
    static void loadCoefficients(double[] r, Strip s, BondCoefficients table, long address, int lanes) {
        for (int block = 0, at = 0; at < s.count; block++, at += lanes) {
            long record = table.recordOfEntry[s.entries[block] + s.turn];
            for (int k = 0; k < lanes; k++) {
                r[at + k] = StageSupport.loadDouble(address + Double.BYTES * (record + k));
            }
        }
    }

    /** Combines terms into a lane vector that starts at the index {@code at}, as generated code does. */
    static void reduce(Reduction.Kind kind, double[] totals, int at, int lanes, double[] terms, int n) {
        for (int k = 0; k < n; k++) {
            int lane = at + (k & (lanes - 1));
            totals[lane] = kind.combine(totals[lane], terms[k]);
        }
    }
}
