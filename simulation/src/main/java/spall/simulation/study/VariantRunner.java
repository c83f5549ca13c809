package spall.simulation.study;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Diagnostics;
import spall.engine.MachineException;
import spall.engine.ranks.Ranks;
import spall.engine.schedule.Backend;
import spall.io.chart.Chart;
import spall.io.output.Disk;
import spall.io.output.OutputFolder;
import spall.io.output.Summary;
import spall.simulation.assembly.Model;
import spall.simulation.assembly.Simulation;
import spall.simulation.run.CaseRequest;
import spall.simulation.run.Run;
import spall.simulation.run.RunMonitor;
import spall.simulation.run.RunPlan;
import spall.simulation.study.VariantResult.Status;

/**
 * Runs and measures one variant at a time on each thread that calls it.
 *
 * @param plan that of every run, but with the study's folder
 * @param backends opens a back end with a number of threads
 */
record VariantRunner(
        CaseRequest request,
        RunPlan plan,
        BiFunction<Integer, Diagnostics, Backend> backends,
        List<Quantity> quantities) {
    private static final int MOST_PLOTTED = 400;

    /** Assembles a variant. Errors speak of the option that the user gave. */
    Model assemble(Variant variant, Backend backend, int threads, Diagnostics diagnostics) {
        try {
            return request.with(variant.overrides())
                    .assemble(
                            backend.lanes(request.precision()), Ranks.single(), planOf(variant, threads), diagnostics);
        } catch (BadInputException e) {
            List<String> messages = e.messages();
            for (String name : variant.values().keySet()) {
                messages = messages.stream()
                        .map(text -> text.replaceAll("--(set )?" + name + "\\b", "--vary " + name))
                        .toList();
            }
            throw new BadInputException(messages);
        }
    }

    private RunPlan planOf(Variant variant, int threads) {
        return plan.forRun(
                plan.folder().resolve(variant.folder()),
                threads,
                request.with(variant.overrides()).changes());
    }

    /**
     * Runs a variant, or what is left of it.
     *
     * @throws BadInputException if its folder holds results that cannot be used, which is no fault of the variant
     */
    VariantResult run(Variant variant, int threads, RunMonitor monitor) {
        RunPlan own = planOf(variant, threads);
        Diagnostics diagnostics = new Diagnostics();
        try (Backend backend = backends.apply(threads, diagnostics);
                Model model = assemble(variant, backend, threads, diagnostics);
                OutputFolder folder = OutputFolder.open(own.folder(), own.earlier(), 1)) {
            diagnostics.warnings().forEach(monitor::warn);
            Map<String, List<String>> columns = ResultTable.columnsOf(model);
            List<Quantity.Place> places = quantities.stream()
                    .map(quantity -> quantity.locate(columns))
                    .toList();
            Run run = new Run(new Simulation(model, backend, own.writesFrames()), own, monitor, diagnostics.warnings());
            Optional<Summary> summary = run.in(folder);
            if (summary.isEmpty()) {
                requireSameEnd(model, own);
            }
            return switch (summary.map(Summary::status).orElse(Summary.Status.FINISHED)) {
                case FINISHED -> measure(variant, own.folder(), places);
                case FAILED ->
                    VariantResult.unmeasured(
                            variant,
                            Status.FAILED,
                            summary.map(Summary::failure).orElse(""));
                case INTERRUPTED, RUNNING -> VariantResult.unmeasured(variant, Status.INTERRUPTED, "");
            };
        } catch (BadInputException | MachineException e) {
            String message = String.valueOf(e.getMessage());
            if (e instanceof BadInputException
                    && message.startsWith(own.folder().toString())) {
                throw e;
            }
            diagnostics.warnings().forEach(monitor::warn);
            return VariantResult.unmeasured(variant, Status.FAILED, message);
        } catch (OutOfMemoryError _) {
            return VariantResult.unmeasured(variant, Status.FAILED, "out of memory");
        }
    }

    /** A finished run is left as it is, so one that went further than is now asked would give other values. */
    private static void requireSameEnd(Model model, RunPlan plan) {
        if (model.stepper().steps() > plan.stepLimit()
                || model.stepper().time() - model.stepper().dt() > model.input().timeMax()) {
            throw Disk.refusal(
                    plan.folder(), "this run went past the end that is now asked for; start again with --overwrite");
        }
    }

    private VariantResult measure(Variant variant, Path folder, List<Quantity.Place> places) {
        Map<String, Double> values = new LinkedHashMap<>();
        Map<String, List<Chart.Point>> histories = new LinkedHashMap<>();
        for (int k = 0; k < places.size(); k++) {
            Quantity quantity = quantities.get(k);
            Path table = folder.resolve(places.get(k).table());
            double[] rows = ResultTable.column(table, places.get(k).column()).orElse(new double[0]);
            values.put(quantity.label(), quantity.statistic().of(rows));
            ResultTable.column(table, ResultTable.TIME)
                    .ifPresent(times -> histories.put(quantity.label(), thinned(times, rows)));
        }
        return new VariantResult(variant, Status.FINISHED, "", values, histories);
    }

    private static List<Chart.Point> thinned(double[] times, double[] rows) {
        int stride = Math.max(1, Math.ceilDiv(rows.length, MOST_PLOTTED));
        return IntStream.range(0, rows.length)
                .filter(k -> k % stride == 0 || k == rows.length - 1)
                .mapToObj(k -> new Chart.Point(times[k], rows[k]))
                .toList();
    }
}
