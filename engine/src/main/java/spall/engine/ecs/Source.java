package spall.engine.ecs;

import java.util.List;
import spall.engine.graph.Graphs;
import spall.engine.graph.Input;
import spall.engine.graph.Node;
import spall.engine.layout.BondCoefficients;
import spall.engine.layout.Shared;
import spall.math.Vec3;

/** What a kernel can read about its entity. */
public sealed interface Source extends Input {
    /** The reference position. Whatever depends on it alone is tabulated before a back end sees it. */
    Vec3 POSITION = Vec3.of(axis -> Node.input(new Position(axis)));

    /** The entity's value in a column. */
    record Own(Column column) implements Source {
        @Override
        public int identity() {
            return column.identity();
        }
    }

    /** The value in a column at a bond's other end. */
    record Neighbour(Column column) implements Source {
        @Override
        public int identity() {
            return column.identity();
        }

        @Override
        public boolean perBond() {
            return true;
        }
    }

    /** A bond's weight. */
    record Weight() implements Source {
        @Override
        public boolean perBond() {
            return true;
        }
    }

    /** A bond's reference vector, along (0), across (1) or up (2). */
    record Offset(int axis) implements Source {
        @Override
        public boolean perBond() {
            return true;
        }
    }

    /** One of a bond's numbers in a table. */
    record Coefficient(BondCoefficients table, int field) implements Source {
        @Override
        public int identity() {
            return table.identity();
        }

        @Override
        public boolean perBond() {
            return true;
        }

        /** The tables that a sum's term reads at each bond, leaving out those of any sums within it. */
        public static List<BondCoefficients> tablesOf(Node term) {
            return Graphs.order(List.of(term), node -> node.perBond() ? node.args() : List.of()).stream()
                    .map(Node::payload)
                    .filter(Coefficient.class::isInstance)
                    .map(payload -> ((Coefficient) payload).table)
                    .distinct()
                    .toList();
        }
    }

    /** A field of the record that the entity's block shares. */
    record Table(Shared shared, int field) implements Source {
        @Override
        public int identity() {
            return shared.identity();
        }
    }

    /** One of the numbers that the host works out from uniforms before each run. */
    record Argument(int index) implements Source {}

    /** The entity's slot. */
    record Slot() implements Source {}

    /** One coordinate of {@link #POSITION}. */
    record Position(int axis) implements Source {}
}
