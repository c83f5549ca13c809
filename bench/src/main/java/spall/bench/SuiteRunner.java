package spall.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import spall.bench.limits.Limit;
import spall.bench.work.Job;
import spall.bench.work.Platform;
import spall.engine.MachineException;

/** Runs suites, and reports as it goes. If a job fails, its line is left out and the others still run. */
record SuiteRunner(BenchScale scale, Platform platform, Harness harness, Markdown report, BenchResults results) {
    void run(Suite suite, List<Comparison> comparisons) {
        report.heading(suite);
        if (suite == Suite.LIMITS) {
            limits();
        }
        for (Comparison comparison : comparisons) {
            attempt(suite.label() + ", " + comparison.label(), comparison.ours())
                    .ifPresent(ours -> compare(suite, comparison, ours));
        }
    }

    private void compare(Suite suite, Comparison comparison, Timing ours) {
        List<String> notes = new ArrayList<>(List.of(ours.facts().note()));
        results.lines().stream()
                .filter(line -> suite.isSeries() && line.suite().equals(suite.label()))
                .findFirst()
                .ifPresent(first -> notes.add(Markdown.number(
                                ours.nanoseconds() / first.spall().nanoseconds()) + " times the first line's cost"));
        Optional<Timing> baseline = comparison
                .baseline()
                .filter(_ -> comparison.obstacle().isEmpty())
                .flatMap(job -> attempt(suite.label() + ", the baseline of " + comparison.label(), job));
        notes.add(baseline.map(timing -> timing.facts().note())
                .or(comparison::obstacle)
                .orElse(comparison.baseline().isPresent() ? "the baseline failed" : ""));
        notes.removeIf(String::isEmpty);
        BenchResults.Line line = new BenchResults.Line(
                suite.label(), comparison.label(), ours, baseline.orElse(null), String.join("; ", notes));
        results.lines().add(line);
        report.line(line);
    }

    private void limits() {
        for (Limit limit : Limit.values()) {
            attempt("limits, " + limit.description(), new Job.Machine(limit, platform.threads(), scale.calls()))
                    .ifPresent(timing -> {
                        results.limits().put(limit, 1 / timing.nanoseconds());
                        report.limit(limit, timing);
                    });
        }
        List<BenchResults.Line> kernels = results.lines().stream()
                .filter(line -> Stream.of(Suite.STEP, Suite.FITTED, Suite.SYSTEMS)
                        .anyMatch(suite -> suite.label().equals(line.suite())))
                .toList();
        boolean onProcessor = platform.device() != Platform.Device.CUDA;
        if (onProcessor && !kernels.isEmpty() && results.limits().size() == Limit.values().length) {
            report.distances(kernels, results.limits());
        }
    }

    private Optional<Timing> attempt(String name, Job job) {
        try {
            return Optional.of(harness.time(job));
        } catch (MachineException e) {
            results.failures().add(name + ": " + e.getMessage());
            return Optional.empty();
        }
    }
}
