package spall.engine.ecs;

import spall.engine.graph.Named;
import spall.engine.graph.Node;
import spall.math.Scalar;

/** A number that is the same for every entity. The host or a rule sets it between kernels. */
public final class Uniform extends Named {
    private double value;

    public Uniform(String name) {
        super(name);
    }

    /**
     * A constant that formulas leave as it is. They would multiply a plain one into other constants, and divide by it
     * through its reciprocal, which rounds differently.
     */
    public static Scalar exactly(double value) {
        Uniform constant = new Uniform("constant");
        constant.set(value);
        return constant.symbol();
    }

    public Scalar symbol() {
        return Node.input(this);
    }

    public double get() {
        return value;
    }

    public void set(double value) {
        this.value = value;
    }
}
