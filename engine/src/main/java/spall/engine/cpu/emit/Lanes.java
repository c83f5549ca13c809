package spall.engine.cpu.emit;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.util.List;
import spall.engine.cpu.plan.Target;
import spall.engine.cpu.runtime.StageSupport;
import spall.engine.ecs.Real;
import spall.engine.graph.BitRecipe;
import spall.engine.graph.Op;

/** An instruction set: how to do each operation on some entities at once. Every {@code Runnable} pushes an operand. */
public sealed interface Lanes permits VectorLanes, ScalarLanes {
    ClassDesc SUPPORT = ClassDesc.of(StageSupport.class.getName());

    static Lanes of(Target target, Real real) {
        return target.vectorBits() == 0 ? new ScalarLanes(real) : new VectorLanes(real, target.lanes(real));
    }

    int count();

    /** The precision of the arithmetic. */
    Real real();

    TypeKind kind(boolean condition);

    /** Pushes a double, in every lane. */
    void broadcast(CodeBuilder code, Runnable value);

    void load(CodeBuilder code, Real stored, Runnable address);

    void store(CodeBuilder code, Real stored, Runnable address, Runnable value);

    void apply(CodeBuilder code, Op op, List<Runnable> args);

    void bits(CodeBuilder code, BitRecipe recipe, Runnable value);

    /** Turns the condition on the stack into an int that is not zero if any lane holds it. */
    void any(CodeBuilder code);

    static ClassDesc primitive(Real real) {
        return real == Real.DOUBLE ? ConstantDescs.CD_double : ConstantDescs.CD_float;
    }
}
