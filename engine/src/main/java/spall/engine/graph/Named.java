package spall.engine.graph;

import org.jspecify.annotations.Nullable;

/** An input that is equal only to itself, but hashed by its name: so runs and bodies that are alike get the same code. */
public abstract class Named implements Input {
    private final String name;

    protected Named(String name) {
        this.name = name;
    }

    public final String name() {
        return name;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public final int hashCode() {
        return name.hashCode();
    }

    @Override
    public final int identity() {
        return System.identityHashCode(this);
    }

    @Override
    public final String toString() {
        return name;
    }
}
