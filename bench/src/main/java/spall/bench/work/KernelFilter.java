package spall.bench.work;

import java.util.List;
import java.util.function.Predicate;
import spall.engine.ecs.Real;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Kernel;

/** Compiles only the chosen kernels of a schedule, and keeps them so that their cost can be counted. */
record KernelFilter(Backend backend, Predicate<Kernel> chosen, List<Kernel> kernels) implements Backend {
    @Override
    public String name() {
        return backend.name();
    }

    @Override
    public int lanes(Real real) {
        return backend.lanes(real);
    }

    @Override
    public Launch compile(List<Kernel> offered, Pace pace) {
        List<Kernel> kept = offered.stream().filter(chosen).toList();
        kernels.addAll(kept);
        return kept.isEmpty() ? new Idle() : backend.compile(kept, pace);
    }

    @Override
    public void close() {}

    private record Idle() implements Launch {
        @Override
        public void run(Part part, Runnable poll) {}

        @Override
        public void collect() {}
    }
}
