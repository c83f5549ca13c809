package spall.grammar.model;

/** A {@code bcforce}. */
public record ForceCard(Type type, ConditionCard condition) {
    /** Types 1, 2 and 3: newtons on each particle, pascals on the surface, and metres per second squared. */
    public enum Type {
        POINT,
        TRACTION,
        ACCELERATION
    }
}
