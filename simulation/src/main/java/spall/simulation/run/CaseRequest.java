package spall.simulation.run;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import spall.diagnostics.Diagnostics;
import spall.engine.ecs.Real;
import spall.engine.ranks.Ranks;
import spall.grammar.model.Case;
import spall.grammar.model.Overrides;
import spall.grammar.read.CaseReader;
import spall.io.output.OutputFolder;
import spall.simulation.assembly.Model;
import spall.simulation.assembly.Settings;
import spall.systems.forces.Formulation;

/**
 * A case file, and how a command asks for it to be solved.
 *
 * @param formulation if absent, that of the case, or else of the checkpoint that is resumed, or else the fitted one
 */
public record CaseRequest(
        Path file,
        Overrides overrides,
        Optional<Formulation> formulation,
        Real precision,
        boolean autoCfl,
        List<Path> pluginFolders) {

    public CaseRequest with(Overrides others) {
        return new CaseRequest(file, others, formulation, precision, autoCfl, pluginFolders);
    }

    /** Reads the case, and assembles it for a plan. Every rank must call it. */
    public Model assemble(int lanes, Ranks ranks, RunPlan plan, Diagnostics diagnostics) {
        Case input = CaseReader.read(file, overrides, diagnostics);
        Formulation chosen = formulation
                .or(() -> input.formulation()
                        .map(card -> Formulation.valueOf(card.value().name())))
                .or(() -> plan.earlier() == OutputFolder.Earlier.RESUME
                        ? Checkpoints.formulationIn(plan.folder())
                        : Optional.empty())
                .orElse(Formulation.FITTED);
        Model model = Model.assemble(
                input, new Settings(chosen, precision, autoCfl, pluginFolders), lanes, ranks, diagnostics);
        plan.chooseArrays(model);
        plan.review(model, diagnostics);
        return model;
    }

    /** What the request changes in the case, by the names of the options. */
    public Map<String, Object> changes() {
        Map<String, Object> changed = new LinkedHashMap<>();
        formulation.ifPresent(value -> changed.put("formulation", value));
        overrides.dp().ifPresent(value -> changed.put("dp", value));
        overrides.mapfac().ifPresent(value -> changed.put("mapfac", value));
        overrides.cfl().ifPresent(value -> changed.put("cfl", value));
        if (autoCfl) {
            changed.put("cfl", "auto");
        }
        overrides.tmax().ifPresent(value -> changed.put("tmax", value));
        overrides.tout().ifPresent(value -> changed.put("tout", value));
        if (!overrides.set().isEmpty()) {
            changed.put("set", overrides.set());
        }
        return changed;
    }
}
