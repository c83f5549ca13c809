package spall.engine.cpu.emit;

import static java.lang.constant.ConstantDescs.CD_Double;
import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.OperatorInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.List;
import spall.engine.ecs.Real;
import spall.engine.graph.BitRecipe;
import spall.engine.graph.Op;

/** One entity at a time, in the JVM's own arithmetic. It rounds exactly as {@link VectorLanes} does. */
record ScalarLanes(Real real) implements Lanes {
    private static final ClassDesc MATH = ClassDesc.of("java.lang.Math");

    @Override
    public int count() {
        return 1;
    }

    @Override
    public TypeKind kind(boolean condition) {
        return condition ? TypeKind.INT : kind(real);
    }

    @Override
    public void broadcast(CodeBuilder code, Runnable value) {
        value.run();
        code.conversion(TypeKind.DOUBLE, kind(real));
    }

    @Override
    public void load(CodeBuilder code, Real stored, Runnable address) {
        address.run();
        String name = stored == Real.DOUBLE ? "loadDouble" : "loadFloat";
        code.invokestatic(SUPPORT, name, MethodTypeDesc.of(Lanes.primitive(stored), CD_long));
        code.conversion(kind(stored), kind(real));
    }

    @Override
    public void store(CodeBuilder code, Real stored, Runnable address, Runnable value) {
        address.run();
        value.run();
        code.conversion(kind(real), kind(stored));
        code.invokestatic(SUPPORT, "store", MethodTypeDesc.of(CD_void, CD_long, Lanes.primitive(stored)));
    }

    @Override
    public void apply(CodeBuilder code, Op op, List<Runnable> args) {
        boolean widened = op == Op.LT || op == Op.LE || op == Op.EQ || op == Op.SQRT;
        for (Runnable arg : args) {
            arg.run();
            if (widened) {
                code.conversion(kind(real), TypeKind.DOUBLE);
            }
        }
        ClassDesc number = Lanes.primitive(real);
        MethodTypeDesc comparison = MethodTypeDesc.of(CD_boolean, CD_double, CD_double);
        switch (op) {
            case ADD -> either(code, Opcode.DADD, Opcode.FADD);
            case SUB -> either(code, Opcode.DSUB, Opcode.FSUB);
            case MUL -> either(code, Opcode.DMUL, Opcode.FMUL);
            case DIV -> either(code, Opcode.DDIV, Opcode.FDIV);
            case NEG -> either(code, Opcode.DNEG, Opcode.FNEG);
            case FMA -> code.invokestatic(MATH, "fma", MethodTypeDesc.of(number, number, number, number));
            case ABS -> code.invokestatic(MATH, "abs", MethodTypeDesc.of(number, number));
            case SQRT ->
                code.invokestatic(MATH, "sqrt", MethodTypeDesc.of(CD_double, CD_double))
                        .conversion(TypeKind.DOUBLE, kind(real));
            case LT -> code.invokestatic(SUPPORT, "less", comparison);
            case LE -> code.invokestatic(SUPPORT, "atMost", comparison);
            case EQ -> code.invokestatic(SUPPORT, "equal", comparison);
            case AND -> code.iand();
            case OR -> code.ior();
            case NOT -> code.iconst_1().ixor();
            case SELECT, WHEN ->
                code.invokestatic(SUPPORT, "select", MethodTypeDesc.of(number, CD_boolean, number, number));
            default -> throw new IllegalArgumentException("no instruction for " + op);
        }
    }

    @Override
    public void bits(CodeBuilder code, BitRecipe recipe, Runnable value) {
        value.run();
        code.invokestatic(CD_Double, "doubleToRawLongBits", MethodTypeDesc.of(CD_long, CD_double));
        code.loadConstant(recipe.add()).ladd().loadConstant(recipe.left()).lshl();
        code.loadConstant(recipe.right()).lushr().loadConstant(recipe.and()).land();
        code.loadConstant(recipe.or()).lor();
        code.invokestatic(CD_Double, "longBitsToDouble", MethodTypeDesc.of(CD_double, CD_long));
    }

    @Override
    public void any(CodeBuilder code) {}

    private void either(CodeBuilder code, Opcode forDouble, Opcode forFloat) {
        code.with(OperatorInstruction.of(real == Real.DOUBLE ? forDouble : forFloat));
    }

    private static TypeKind kind(Real real) {
        return real == Real.DOUBLE ? TypeKind.DOUBLE : TypeKind.FLOAT;
    }
}
