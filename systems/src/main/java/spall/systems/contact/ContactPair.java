package spall.systems.contact;

import java.util.Comparator;
import java.util.List;

/**
 * A slave point that may press on a master.
 *
 * @param history the entries of its {@link PairLaw.History}, and then for a tool the number of its brick along each axis
 */
@SuppressWarnings("ArrayRecordComponent") // It is compared by its key.
record ContactPair(ContactPoint slave, ContactPoint master, double[] history) {
    static final List<String> HISTORY = List.of(
            "xi.x",
            "xi.y",
            "xi.z",
            "spring.x",
            "spring.y",
            "spring.z",
            "drag.x",
            "drag.y",
            "drag.z",
            "offset",
            "depth",
            "energy",
            "fresh",
            "brick.x",
            "brick.y",
            "brick.z");

    static final int ENERGY = HISTORY.indexOf("energy");
    static final int FRESH = HISTORY.indexOf("fresh");
    static final int BRICK = HISTORY.indexOf("brick.x");

    /** The order of the list, which so does not depend on how the pairs were found. */
    static final Comparator<ContactPair> ORDER = (a, b) -> a.slave.id() != b.slave.id()
            ? Long.compare(a.slave.id(), b.slave.id())
            : Long.compare(a.master.id(), b.master.id());

    /** A new pair. Those of the first search are as drawn. */
    static ContactPair fresh(ContactPoint slave, ContactPoint master, boolean asDrawn) {
        double[] history = new double[HISTORY.size()];
        history[FRESH] = asDrawn ? PairLaw.AS_DRAWN : PairLaw.FOUND_LATER;
        return new ContactPair(slave, master, history);
    }

    boolean isEngaged() {
        return history[ENERGY] > 0;
    }

    boolean isWithTool() {
        return master.kind() == ContactPoint.Kind.RIGID;
    }
}
