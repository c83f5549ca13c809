package spall.simulation.study;

import static spall.diagnostics.BadInputException.require;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.PlainText;
import spall.engine.schedule.Backend;
import spall.simulation.assembly.Model;
import spall.simulation.run.CaseRequest;
import spall.simulation.run.RunPlan;

/** Runs the variants of a case in this JVM, where they share the compiled kernels and the cores. */
public final class Study {
    /** A larger body keeps several threads busy by itself, and several such bodies would crowd the memory. */
    private static final long SMALL = 100_000;

    /** Writing the results takes longer with every run, so a study of thousands does not do it after each. */
    private static final long WRITE_NANOSECONDS = 2_000_000_000L;

    private final Design design;
    private final VariantRunner runner;
    private final StudyMonitor monitor;
    private final StudyFolder folder;
    private final List<VariantResult> results = new ArrayList<>();
    private long written = System.nanoTime();

    /**
     * Checks the measures' form.
     *
     * @param plan that of every run, but with the study's folder and all its threads
     * @param measures each as {@code LABEL=STAT:COLUMN}
     * @param backends opens a back end with a number of threads
     */
    public Study(
            CaseRequest request,
            RunPlan plan,
            Design design,
            List<String> measures,
            BiFunction<Integer, Diagnostics, Backend> backends,
            StudyMonitor monitor) {
        List<Quantity> quantities = measures.stream().map(Quantity::parse).toList();
        Set<String> columns = new HashSet<>(StudyFolder.OWN_COLUMNS);
        for (String name : design.names()) {
            require(columns.add(name), "study.csv has its own column " + name + "; rename that newvar");
        }
        for (Quantity quantity : quantities) {
            require(
                    columns.add(quantity.label()),
                    "study.csv would have two columns " + PlainText.brief(quantity.label())
                            + "; give that measure another label");
        }
        this.design = design;
        this.runner = new VariantRunner(request, plan, backends, quantities);
        this.monitor = monitor;
        this.folder = new StudyFolder(plan.folder(), plan.separator());
        design.variants()
                .forEach(variant -> results.add(VariantResult.unmeasured(variant, VariantResult.Status.WAITING, "")));
    }

    /** Runs whatever is left to run, and writes the study's files. */
    public StudyResults run() {
        folder.requireOwn();
        int cores = runner.plan().threads();
        int atOnce = review() ? Math.min(cores, results.size()) : 1;
        monitor.begins(results.size(), atOnce);
        AtomicInteger next = new AtomicInteger();
        Queue<Throwable> failures = new ConcurrentLinkedQueue<>();
        List<Thread> threads = IntStream.range(0, atOnce)
                .mapToObj(k -> Thread.ofPlatform()
                        .name("study-" + k)
                        .uncaughtExceptionHandler((_, failure) -> {
                            next.set(design.variants().size());
                            failures.add(failure);
                        })
                        .start(() -> work(next, (cores + k) / atOnce)))
                .toList();
        threads.forEach(Study::await);
        switch (failures.peek()) {
            case RuntimeException e -> throw e;
            case Error e -> throw e;
            case null, default -> {}
        }
        return write();
    }

    /**
     * Refuses a study in which no variant is a valid case, or whose columns the first valid one lacks. Returns whether
     * runs should go side by side. Those of different spacings should not, as the finest takes nearly all the time.
     */
    private boolean review() {
        List<String> firstErrors = new ArrayList<>();
        try (Backend backend = runner.backends().apply(1, new Diagnostics())) {
            for (Variant variant : design.variants()) {
                Diagnostics diagnostics = new Diagnostics();
                Model model;
                try {
                    model = runner.assemble(variant, backend, 1, diagnostics);
                } catch (BadInputException e) {
                    if (firstErrors.isEmpty()) {
                        firstErrors.addAll(diagnostics.warnings());
                        firstErrors.addAll(e.messages());
                    }
                    continue;
                }
                try (model) {
                    Map<String, List<String>> columns = ResultTable.columnsOf(model);
                    runner.quantities().forEach(quantity -> quantity.locate(columns));
                    return backend.hostThreads() > 0
                            && model.particles() <= SMALL
                            && !design.names().contains(Design.SPACING);
                }
            }
        }
        throw new BadInputException(firstErrors);
    }

    private void work(AtomicInteger next, int threads) {
        List<Variant> variants = design.variants();
        for (int k = next.getAndIncrement();
                k < variants.size() && !monitor.isStopRequested();
                k = next.getAndIncrement()) {
            record(k, runner.run(variants.get(k), threads, monitor.monitorOf(variants.get(k))));
        }
    }

    private synchronized void record(int index, VariantResult result) {
        results.set(index, result);
        monitor.ended(result);
        if (result.status() == VariantResult.Status.FINISHED && System.nanoTime() - written > WRITE_NANOSECONDS) {
            write();
        }
    }

    private synchronized StudyResults write() {
        StudyResults all = new StudyResults(runner, design, List.copyOf(results));
        folder.write(all);
        written = System.nanoTime();
        return all;
    }

    private static void await(Thread thread) {
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("a study is stopped through its monitor", e);
        }
    }
}
