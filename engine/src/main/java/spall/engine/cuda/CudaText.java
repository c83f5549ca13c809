package spall.engine.cuda;

import java.util.List;
import java.util.Locale;
import spall.engine.graph.Op;

/** How CUDA C spells numbers, names and operations. */
final class CudaText {
    private static final int LONGEST_NAME = 40;

    private CudaText() {}

    /** A literal that reads back exactly. There are no headers to give a name to NaN or infinity. */
    static String number(double value, DeviceType type) {
        if (type == DeviceType.PAIR) {
            return FloatPairs.literal(value);
        }
        if (type == DeviceType.DOUBLE) {
            return Double.isFinite(value)
                    ? Double.toString(value)
                    : "__longlong_as_double(0x" + Long.toHexString(Double.doubleToLongBits(value)) + "ULL)";
        }
        float narrow = (float) value;
        return Float.isFinite(narrow)
                ? narrow + "f"
                : "__int_as_float(0x" + Integer.toHexString(Float.floatToIntBits(narrow)) + "U)";
    }

    /** An identifier that recalls any text. The prefix keeps it clear of keywords and macros. */
    static String identifier(String prefix, String text) {
        String name = (prefix + " " + text).replaceAll("[^A-Za-z0-9]+", "_");
        return name.substring(0, Math.min(name.length(), LONGEST_NAME)).replaceFirst("_$", "");
    }

    /** A line of comment that no text can break out of. */
    static String comment(String text) {
        return "// " + text.replaceAll("[^A-Za-z0-9 +,.:()'-]", "_");
    }

    static String operation(Op op, List<String> args, DeviceType type) {
        return switch (op) {
            case ADD -> String.join(" + ", args);
            case SUB -> String.join(" - ", args);
            case MUL -> String.join(" * ", args);
            case DIV -> String.join(" / ", args);
            case LT -> String.join(" < ", args);
            case LE -> String.join(" <= ", args);
            case EQ -> String.join(" == ", args);
            case AND -> String.join(" && ", args);
            case OR -> String.join(" || ", args);
            case NEG -> "-" + args.getFirst();
            case NOT -> "!" + args.getFirst();
            case COPY -> args.getFirst();
            case SELECT, WHEN -> args.get(0) + " ? " + args.get(1) + " : " + args.get(2);
            case ABS -> call("fabs", args, type);
            case LN -> call("log", args, type);
            case FMA, SQRT, HYPOT, FLOOR, EXP, POW, SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH ->
                call(op.name().toLowerCase(Locale.ROOT), args, type);
            default -> throw new IllegalArgumentException("CUDA C has no expression for " + op);
        };
    }

    private static String call(String function, List<String> args, DeviceType type) {
        String suffix = type == DeviceType.FLOAT ? "f" : type == DeviceType.PAIR ? "_pair" : "";
        return function + suffix + "(" + String.join(", ", args) + ")";
    }
}
