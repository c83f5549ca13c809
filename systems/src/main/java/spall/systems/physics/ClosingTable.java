package spall.systems.physics;

import java.util.List;
import spall.engine.schedule.Backend;

/** Physics that also gives a table without times, of the state in which a run ends. */
public interface ClosingTable extends Physics {
    String file();

    List<String> columns();

    /** Every rank is asked, and the first must give all the rows. */
    List<double[]> rows(Backend backend);
}
