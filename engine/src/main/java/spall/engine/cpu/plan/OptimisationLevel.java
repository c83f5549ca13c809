package spall.engine.cpu.plan;

import spall.engine.layout.Layout;
import spall.engine.schedule.Backend;

/** How much compile time a kernel is worth. Each level includes those before it, and none depends on the threads. */
public enum OptimisationLevel {
    PLAIN,
    /** A second program for the {@link InteriorBlocks}. */
    SPECIALISE,
    /** Each bond is done once for both its ends; see {@link PairedBondTerms}. */
    PAIR;

    /** For so few entities, a stage would spend longer being compiled than it could save in a short run. */
    private static final int FEW = 20_000;

    /** A smaller 3D body has little interior, and its threads would share so many bonds that pairs gain little. */
    private static final int MANY = 100_000;

    /** With fewer slots in the average tile, starting the passes costs more than pairing saves. */
    private static final int LONG_TILE = 60;

    public static OptimisationLevel of(Layout layout, Backend.Pace pace) {
        long entities = layout.owned();
        if (pace == Backend.Pace.OCCASIONAL) {
            return PLAIN;
        }
        if (entities > MANY && entities >= (long) LONG_TILE * layout.tiles().size()) {
            return PAIR;
        }
        return entities > (layout.bonds().areFew() ? FEW : MANY) ? SPECIALISE : PLAIN;
    }

    public boolean includes(OptimisationLevel other) {
        return compareTo(other) >= 0;
    }
}
