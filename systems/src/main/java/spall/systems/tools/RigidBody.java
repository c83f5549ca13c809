package spall.systems.tools;

import spall.systems.physics.Physics;

/** A wall or a rigid tool, as contact sees it. Every rank holds the whole of it. */
public sealed interface RigidBody extends Physics permits DrivenTool, FreeTool {
    /** How many numbers {@link #pose} gives. */
    int POSE = 12;

    /** How many numbers {@link #receive} takes. */
    int LOAD = 13;

    ToolSettings settings();

    default String name() {
        return settings().name();
    }

    default double friction() {
        return settings().friction();
    }

    default double restitution() {
        return settings().restitution();
    }

    default RigidShape shape() {
        return settings().shape();
    }

    /**
     * Gives where it is at the clock's force time: a translation x, and then a rotation R by rows. The reference point
     * P is now at {@code x + R P}. It does not allocate.
     */
    void pose(double[] into);

    /** A bound on the speed of any of its points at the clock's force time. */
    @Override
    double speed();

    /** Whether it never moves. */
    boolean isFixed();

    /**
     * Takes the contact forces on it. Contact calls this once each time that forces are found, with the same numbers on
     * every rank, and with zeros if nothing touches. It does not allocate.
     *
     * @param load the total force on it; the sum of {@code f (x) P} by rows, over the forces f and the reference points
     *     P at which they act; and the total stiffness of its contacts, in N/m
     * @param commit false while observing, when nothing changes but what the tables show
     */
    void receive(double[] load, boolean commit);
}
