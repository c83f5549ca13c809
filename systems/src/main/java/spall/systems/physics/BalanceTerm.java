package spall.systems.physics;

/** A part of one column of {@code Balance.csv}. Terms with the same column add up. */
public sealed interface BalanceTerm permits BodyTotal, HostTerm, WorkAccount {
    /** How a column enters the balance of energy. */
    enum Role {
        /** Energy that the bodies hold or have lost. */
        HELD,
        /** Energy that has been put in from outside. */
        SUPPLIED,
        /** Anything else, such as a momentum. */
        OTHER
    }

    String column();

    Role role();

    /** As last observed. */
    double value();
}
