package spall.simulation.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** All that a study has found so far. */
public final class StudyResults {
    final String caseName;
    final List<String> command;
    final Design design;
    final List<Quantity> quantities;
    final List<VariantResult> runs;

    StudyResults(VariantRunner runner, Design design, List<VariantResult> runs) {
        this.caseName = String.valueOf(runner.request().file().getFileName());
        this.command = runner.plan().invocation().command();
        this.design = design;
        this.quantities = runner.quantities();
        this.runs = runs;
    }

    public long count(VariantResult.Status status) {
        return runs.stream().filter(run -> run.status() == status).count();
    }

    /** By label, and empty unless the study is one of refinement. Finest runs that have not finished are left out. */
    public Map<String, Convergence> convergence() {
        List<VariantResult> used = new ArrayList<>(runs);
        while (!used.isEmpty() && used.getLast().status() != VariantResult.Status.FINISHED) {
            used.removeLast();
        }
        Map<String, Convergence> all = new LinkedHashMap<>();
        design.ratio()
                .ifPresent(ratio -> quantities.forEach(quantity -> all.put(
                        quantity.label(),
                        Convergence.of(
                                used.stream().map(run -> run.value(quantity)).toList(), ratio))));
        return all;
    }
}
