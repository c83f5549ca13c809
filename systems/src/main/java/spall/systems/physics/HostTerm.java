package spall.systems.physics;

import java.util.function.DoubleSupplier;

/** A part of a column of {@code Balance.csv} that the host knows, and that is the same on every rank. */
public record HostTerm(String column, Role role, DoubleSupplier supplier) implements BalanceTerm {
    @Override
    public double value() {
        return supplier.getAsDouble();
    }
}
