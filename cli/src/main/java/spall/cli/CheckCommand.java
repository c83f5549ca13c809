package spall.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import spall.diagnostics.Diagnostics;
import spall.engine.cpu.CpuBackend;
import spall.engine.cuda.CudaSources;
import spall.engine.ranks.Ranks;
import spall.engine.schedule.Backend;
import spall.engine.schedule.MemoryNeed;
import spall.engine.schedule.Schedule;
import spall.geometry.Point;
import spall.geometry.shapes.Drawing;
import spall.grammar.model.Reductions;
import spall.io.output.Numerals;
import spall.io.output.OutputFolder;
import spall.io.report.Report;
import spall.simulation.assembly.AssembledBody;
import spall.simulation.assembly.Model;
import spall.simulation.assembly.Resources;
import spall.simulation.assembly.Simulation;
import spall.simulation.run.RunPlan;
import spall.simulation.run.SetUpPage;
import spall.systems.integrators.TimeStep;
import spall.systems.solid.Solid;

/** {@code spall check}. */
@Command(
        name = "check",
        description = "Validate a case without running it, and say what a run would take.",
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  spall check cases/first.xml --report set-up.html",
            "  spall check big.xml --dp 0.5e-3 --json"
        })
final class CheckCommand implements Callable<Integer> {
    /** {@code --cfl auto} is mentioned if it saves at least this factor. */
    private static final double WORTH_MENTIONING = 1.5;

    @ParentCommand
    private @Nullable Spall spall;

    @Mixin
    CaseOptions options = new CaseOptions();

    @Option(names = "--json", description = "Print the findings as JSON, and nothing else.")
    boolean json;

    @Option(names = "--explain", description = "Print the pipeline too.")
    boolean explain;

    @Option(names = "--report", paramLabel = "FILE", description = "Draw the set-up in this HTML page.")
    @Nullable
    Path report;

    @Override
    public Integer call() {
        if (report != null) {
            Report.requireFreeForSetUp(report);
        }
        Diagnostics diagnostics = new Diagnostics();
        Console console = requireNonNull(spall).console();
        Ranks alone = Ranks.single();
        RunPlan plan = options.plan(OutputFolder.Earlier.REFUSE, 1, alone);
        try (Backend backend = options.kernels != null ? new CudaSources(options.kernels) : CpuBackend.simd(1);
                Model model =
                        options.assemble(backend.lanes(options.precision), alone, plan, diagnostics, console.err())) {
            Schedule step = model.step();
            MemoryNeed memory = MemoryNeed.of(
                    options.backend == CaseOptions.BackendName.CUDA ? 0 : plan.threads(),
                    model.start(),
                    step,
                    model.observation(plan.writesFrames()));
            if (options.kernels != null) {
                Simulation _ = new Simulation(model, backend, plan.writesFrames());
            }
            if (report != null) {
                SetUpPage.write(model, plan, diagnostics.warnings(), report);
            }
            if (json) {
                console.out().println(json(model, plan, memory).toPrettyString());
            } else {
                describe(model, plan, memory, console.out());
                console.out().print(explain ? System.lineSeparator() + step.explain() : "");
                if (report != null) {
                    console.out().println("See " + report);
                }
            }
        }
        return Spall.DONE;
    }

    private static void describe(Model model, RunPlan plan, MemoryNeed memory, PrintWriter out) {
        out.printf(
                Locale.ROOT,
                "%s: %dD, %d particles%n",
                model.input().file(),
                model.drawing().dim(),
                model.particles());
        describe(model.input().reductions(), out);
        for (AssembledBody body : model.bodies()) {
            Solid solid = body.solid();
            out.printf(
                    Locale.ROOT,
                    "  body %-6d %d particles %.4g m apart, %.1f bonds each, %s%s, wave speed %.4g m/s%n",
                    body.mk(),
                    body.particles(),
                    solid.dx(),
                    body.bondsPerParticle(),
                    solid.material().name(),
                    solid.cracks().isPresent() ? " with fracture" : "",
                    solid.waveSpeed());
            Point size = body.size();
            double volume = body.volume();
            boolean revolved = model.input().reductions().symmetry().revolved();
            String thickness = solid.dim() == 2 && !revolved ? "/m" : "";
            out.printf(
                    Locale.ROOT,
                    (solid.dim() == 3 ? "%14s%.4g x %.4g x %.4g m" : "%14s%.4g x %4$.4g m")
                            + ", volume %5$.5g m^3%7$s, mass %6$.5g kg%7$s%n",
                    "",
                    size.x(),
                    size.y(),
                    size.z(),
                    volume,
                    volume * solid.density(),
                    thickness);
        }
        model.note().ifPresent(out::println);
        TimeStep timeStep = model.timeStep();
        if (model.statics().isPresent()) {
            out.printf(
                    Locale.ROOT,
                    "  static      at least %.0f increments to reach t = %.4g, to a tolerance of %s%n",
                    plan.steps(model),
                    model.input().timeMax(),
                    model.input().statics().orElseThrow().tolerance());
        } else {
            out.printf(
                    Locale.ROOT,
                    "  time step   %.4g s at rest; the stable limit is %.4g s%n",
                    timeStep.atRest(),
                    timeStep.stableAtRest());
            out.printf(
                    Locale.ROOT,
                    "  steps       about %.0f to reach %.4g s%n",
                    plan.steps(model),
                    Math.min(model.input().timeMax(), plan.steps(model) * timeStep.atRest()));
        }
        out.printf(
                Locale.ROOT,
                "  memory      %s for the particles, besides Java's own, of this machine's %s%s%n",
                Resources.size((double) memory.host()),
                Resources.size((double) Resources.memory()),
                memory.device() > 0 ? "; " + Resources.size((double) memory.device()) + " on the GPU" : "");
        out.printf(
                Locale.ROOT,
                "  disk        about %s, with %d frames%n",
                Resources.size(plan.diskBytes(model)),
                plan.frames(model));
        double saving = timeStep.stableAtRest() / timeStep.atRest();
        if (saving >= WORTH_MENTIONING && timeStep.policy().fixed().isEmpty()) {
            out.printf(
                    Locale.ROOT,
                    "The CFL number %s is smaller than stability needs: --cfl auto would take up to %.1f times fewer steps.%n",
                    model.input().constants().cfl(),
                    saving);
        }
    }

    private static void describe(Reductions reductions, PrintWriter out) {
        reductions
                .section()
                .ifPresent(card -> out.printf(
                        "  section     %s; totals are for %s%n",
                        card.value().label(),
                        reductions.symmetry().revolved() ? "the whole revolution" : "each metre of thickness"));
        if (!reductions.mirrors().isEmpty()) {
            String planes = reductions.levels().entrySet().stream()
                    .map(plane -> plane.getKey() + " = " + Numerals.brief(plane.getValue()))
                    .collect(Collectors.joining(", "));
            out.printf("  symmetry    %s; totals are for the part that is kept%n", planes);
        }
    }

    private static void put(ArrayNode array, Point point) {
        array.add(point.x()).add(point.y()).add(point.z());
    }

    private static ObjectNode json(Model model, RunPlan plan, MemoryNeed memory) {
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("dim", model.drawing().dim())
                .put("particles", model.particles());
        if (model.drawing().dim() == 2) {
            root.put("section", model.input().reductions().choice().label());
        }
        model.input().reductions().levels().forEach(root.putObject("symmetry")::put);
        ArrayNode shapes = root.putArray("shapes");
        for (Drawing.Shape shape : model.drawing().shapes()) {
            ObjectNode entry = shapes.addObject().put("mk", shape.mk()).put("nodes", shape.nodes());
            put(entry.putArray("min"), shape.min());
            put(entry.putArray("max"), shape.max());
        }
        ArrayNode bodies = root.putArray("bodies");
        for (AssembledBody body : model.bodies()) {
            double volume = body.volume();
            bodies.addObject()
                    .put("mk", body.mk())
                    .put("particles", body.particles())
                    .put("spacing", body.solid().dx())
                    .put("material", body.solid().material().name())
                    .put("volume", volume)
                    .put("mass", volume * body.solid().density());
        }
        return root.put("timeStep", model.timeStep().atRest())
                .put("stableTimeStep", model.timeStep().stableAtRest())
                .put("steps", (long) plan.steps(model))
                .put("memoryBytes", memory.host())
                .put("deviceMemoryBytes", memory.device())
                .put("diskBytes", (long) plan.diskBytes(model));
    }
}
