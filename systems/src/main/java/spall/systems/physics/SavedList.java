package spall.systems.physics;

import java.util.List;
import spall.engine.ecs.Uniform;

/** State in the form of rows whose number changes. A checkpoint that is older than the list restores none of it. */
public interface SavedList {
    String name();

    List<String> columns();

    /** The numbers that belong with the rows. */
    List<Uniform> numbers();

    /** This rank's share of the rows. */
    List<double[]> save();

    /** Takes the rows of all the ranks that saved them. */
    void restore(List<double[]> rows);
}
