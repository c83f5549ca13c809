package spall.systems.physics;

import java.util.List;
import java.util.function.Supplier;

/** Some columns of a table that gets a row at each output time. Columns for the same file stand side by side. */
public record TableColumns(String file, List<String> names, Supplier<double[]> values) {}
