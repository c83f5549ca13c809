package spall.systems.materials.point;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A second-order tensor of plain numbers. Entries count row by row. */
public final class Tensor {
    public static final Tensor IDENTITY = of(k -> k % 4 == 0 ? 1 : 0);

    private final double[] entries = new double[9];

    private Tensor(IntToDoubleFunction entry) {
        Arrays.setAll(entries, entry);
    }

    public static Tensor of(IntToDoubleFunction entry) {
        return new Tensor(entry);
    }

    /** The next nine numbers of a buffer. */
    static Tensor read(DoubleBuffer numbers) {
        return of(_ -> numbers.get());
    }

    /** The rotation about a coordinate axis. */
    public static Tensor rotation(int axis, double angle) {
        int p = (axis + 1) % 3;
        int q = (axis + 2) % 3;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        return IDENTITY.with(4 * p, cos).with(4 * q, cos).with(3 * p + q, -sin).with(3 * q + p, sin);
    }

    public double get(int entry) {
        return entries[entry];
    }

    public Tensor with(int entry, double value) {
        return of(k -> k == entry ? value : entries[k]);
    }

    public Tensor plus(Tensor B) {
        return of(k -> entries[k] + B.entries[k]);
    }

    public Tensor minus(Tensor B) {
        return of(k -> entries[k] - B.entries[k]);
    }

    public Tensor times(double factor) {
        return of(k -> entries[k] * factor);
    }

    public Tensor times(Tensor B) {
        return of(k -> {
            int row = k - k % 3;
            return get(row) * B.get(k % 3) + get(row + 1) * B.get(k % 3 + 3) + get(row + 2) * B.get(k % 3 + 6);
        });
    }

    public Tensor transposed() {
        return of(k -> entries[3 * (k % 3) + k / 3]);
    }

    public double dot(Tensor B) {
        double sum = 0;
        for (int k = 0; k < 9; k++) {
            sum += entries[k] * B.entries[k];
        }
        return sum;
    }

    public double norm() {
        return Math.sqrt(dot(this));
    }

    public double det() {
        return get(0) * (get(4) * get(8) - get(5) * get(7))
                - get(1) * (get(3) * get(8) - get(5) * get(6))
                + get(2) * (get(3) * get(7) - get(4) * get(6));
    }

    public double trace() {
        return dot(IDENTITY);
    }

    @Override
    public String toString() {
        return Arrays.toString(entries);
    }
}
