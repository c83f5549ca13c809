package spall.engine.cuda;

import java.util.Arrays;
import java.util.List;
import spall.engine.cuda.driver.DeviceFunction;
import spall.engine.cuda.driver.LaunchShape;

/** A generated function with the addresses of its columns and tables, in the order of a {@link Signature}. */
final class BoundFunction {
    private final DeviceFunction function;
    private final long[] parameters;

    /** Each launch gives so many {@code leading} parameters. */
    BoundFunction(Unit unit, int leading, List<Binding> bindings, DeviceStore store) {
        function = store.function(unit);
        parameters = new long[unit.parameters()];
        long[] addresses = bindings.stream().mapToLong(store::address).toArray();
        int direct = parameters.length - leading - 1;
        System.arraycopy(addresses, 0, parameters, leading + 1, direct);
        parameters[leading] = store.keep(Arrays.copyOfRange(addresses, direct, addresses.length));
    }

    void launch(LaunchShape shape, long... leading) {
        System.arraycopy(leading, 0, parameters, 0, leading.length);
        function.launch(shape, parameters);
    }
}
