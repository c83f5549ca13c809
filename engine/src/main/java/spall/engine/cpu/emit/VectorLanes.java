package spall.engine.cpu.emit;

import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import spall.engine.ecs.Real;
import spall.engine.graph.BitRecipe;
import spall.engine.graph.Op;

/** A block of entities at a time, in calls to {@code jdk.incubator.vector}. Only doubles convert on load and store. */
record VectorLanes(Real real, int count) implements Lanes {
    private static final ClassDesc VECTOR = api("Vector");
    private static final ClassDesc LONGS = api("LongVector");
    private static final ClassDesc MASK = api("VectorMask");
    private static final ClassDesc SPECIES = api("VectorSpecies");
    private static final ClassDesc OPERATORS = api("VectorOperators");
    private static final ClassDesc UNARY = OPERATORS.nested("Unary");
    private static final ClassDesc BINARY = OPERATORS.nested("Binary");
    private static final ClassDesc ASSOCIATIVE = OPERATORS.nested("Associative");
    private static final ClassDesc TERNARY = OPERATORS.nested("Ternary");
    private static final ClassDesc COMPARISON = OPERATORS.nested("Comparison");
    private static final ClassDesc CONVERSION = OPERATORS.nested("Conversion");
    private static final ClassDesc SEGMENT = ClassDesc.of(MemorySegment.class.getName());
    private static final ClassDesc ORDER = ClassDesc.of(ByteOrder.class.getName());

    @Override
    public TypeKind kind(boolean condition) {
        return TypeKind.REFERENCE;
    }

    @Override
    public void broadcast(CodeBuilder code, Runnable value) {
        species(code, real);
        new ScalarLanes(real).broadcast(code, value);
        code.invokestatic(type(real), "broadcast", MethodTypeDesc.of(type(real), SPECIES, Lanes.primitive(real)));
    }

    @Override
    public void load(CodeBuilder code, Real stored, Runnable address) {
        species(code, stored);
        place(code, address);
        code.invokestatic(
                type(stored), "fromMemorySegment", MethodTypeDesc.of(type(stored), SPECIES, SEGMENT, CD_long, ORDER));
        convert(code, stored, real);
    }

    @Override
    public void store(CodeBuilder code, Real stored, Runnable address, Runnable value) {
        value.run();
        convert(code, real, stored);
        place(code, address);
        code.invokevirtual(type(stored), "intoMemorySegment", MethodTypeDesc.of(CD_void, SEGMENT, CD_long, ORDER));
    }

    @Override
    public void apply(CodeBuilder code, Op op, List<Runnable> args) {
        ClassDesc self = type(real);
        switch (op) {
            case ADD, MUL -> lanewise(code, op, ASSOCIATIVE, MethodTypeDesc.of(self, BINARY, VECTOR), args);
            case SUB, DIV -> lanewise(code, op, BINARY, MethodTypeDesc.of(self, BINARY, VECTOR), args);
            case NEG, ABS, SQRT -> lanewise(code, op, UNARY, MethodTypeDesc.of(self, UNARY), args);
            case FMA -> lanewise(code, op, TERNARY, MethodTypeDesc.of(self, TERNARY, VECTOR, VECTOR), args);
            case LT, LE, EQ -> {
                args.get(0).run();
                code.getstatic(OPERATORS, op.name(), COMPARISON);
                args.get(1).run();
                code.invokevirtual(self, "compare", MethodTypeDesc.of(MASK, COMPARISON, VECTOR));
            }
            case AND, OR, NOT -> {
                args.forEach(Runnable::run);
                MethodTypeDesc type = op == Op.NOT ? MethodTypeDesc.of(MASK) : MethodTypeDesc.of(MASK, MASK);
                code.invokevirtual(MASK, op.name().toLowerCase(Locale.ROOT), type);
            }
            case SELECT, WHEN -> {
                args.reversed().forEach(Runnable::run);
                code.invokevirtual(self, "blend", MethodTypeDesc.of(self, VECTOR, MASK));
            }
            default -> throw new IllegalArgumentException("no instruction for " + op);
        }
    }

    @Override
    public void bits(CodeBuilder code, BitRecipe recipe, Runnable value) {
        value.run();
        code.invokevirtual(type(real), "reinterpretAsLongs", MethodTypeDesc.of(LONGS));
        onLongs(code, "ADD", ASSOCIATIVE, recipe.add(), 0);
        onLongs(code, "LSHL", BINARY, recipe.left(), 0);
        onLongs(code, "LSHR", BINARY, recipe.right(), 0);
        onLongs(code, "AND", ASSOCIATIVE, recipe.and(), -1);
        onLongs(code, "OR", ASSOCIATIVE, recipe.or(), 0);
        code.invokevirtual(LONGS, "reinterpretAsDoubles", MethodTypeDesc.of(type(real)));
    }

    @Override
    public void any(CodeBuilder code) {
        code.invokevirtual(MASK, "anyTrue", MethodTypeDesc.of(CD_boolean));
    }

    private void lanewise(CodeBuilder code, Op op, ClassDesc family, MethodTypeDesc type, List<Runnable> args) {
        args.getFirst().run();
        code.getstatic(OPERATORS, op.name(), family);
        args.subList(1, args.size()).forEach(Runnable::run);
        code.invokevirtual(type(real), "lanewise", type);
    }

    private static void onLongs(CodeBuilder code, String name, ClassDesc family, long operand, long neutral) {
        if (operand != neutral) {
            code.getstatic(OPERATORS, name, family).loadConstant(operand);
            code.invokevirtual(LONGS, "lanewise", MethodTypeDesc.of(LONGS, BINARY, CD_long));
        }
    }

    private void convert(CodeBuilder code, Real from, Real to) {
        if (from != to) {
            code.getstatic(OPERATORS, to == Real.DOUBLE ? "F2D" : "D2F", CONVERSION);
            species(code, to);
            code.iconst_0();
            code.invokevirtual(type(from), "convertShape", MethodTypeDesc.of(VECTOR, CONVERSION, SPECIES, CD_int));
            code.checkcast(type(to));
        }
    }

    private void species(CodeBuilder code, Real of) {
        code.getstatic(type(of), "SPECIES_" + count * of.bytes() * Byte.SIZE, SPECIES);
    }

    private static void place(CodeBuilder code, Runnable address) {
        code.getstatic(SUPPORT, "MEMORY", SEGMENT);
        address.run();
        code.getstatic(SUPPORT, "ORDER", ORDER);
    }

    private static ClassDesc type(Real real) {
        return api(real == Real.DOUBLE ? "DoubleVector" : "FloatVector");
    }

    private static ClassDesc api(String name) {
        return ClassDesc.of("jdk.incubator.vector", name);
    }
}
