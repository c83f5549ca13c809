package spall.grammar.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.FileDiagnostics;
import spall.diagnostics.PlainText;
import spall.geometry.shapes.Geometry;
import spall.grammar.model.Body;
import spall.grammar.model.Case;
import spall.grammar.model.FormulationRules;
import spall.grammar.model.Overrides;
import spall.grammar.model.Reductions;
import spall.grammar.model.TieCard;
import spall.grammar.model.ToolCard;
import spall.grammar.syntax.Element;
import spall.grammar.syntax.Encodings;
import spall.grammar.syntax.InputFiles;
import spall.grammar.syntax.Limits;
import spall.grammar.syntax.SyntaxException;
import spall.grammar.syntax.XmlReader;

/** Reads and validates a case file. */
public final class CaseReader {
    /** At 4, a particle in 3D already has over ten thousand bonds. */
    private static final Range COEFH = new Range(Double.MIN_VALUE, 4, "above 0, and 4 at most");

    private CaseReader() {}

    /**
     * Reads a case, and leaves its warnings in {@code diagnostics}. Show those after a failure too: a misspelt name
     * is a warning, and often the cause of an error.
     *
     * @throws BadInputException with every error found
     */
    public static Case read(Path file, Overrides overrides, Diagnostics diagnostics) {
        return read(file, InputFiles.bytes(file, Limits.FILE_BYTES, "a case file"), overrides, diagnostics);
    }

    static Case read(Path file, byte[] bytes, Overrides overrides, Diagnostics diagnostics) {
        FileDiagnostics source = new FileDiagnostics(file.toString(), diagnostics);
        CurveFiles tables = new CurveFiles(file, diagnostics);
        Variables variables = new Variables(tables);
        Card root = Preprocessor.run(tree(bytes, source), source, overrides, variables);
        root.allowAttributes("app", "date", "xsi:nonamespaceschemalocation");

        Card casedef = root.required("casedef");
        FluidSettings.casedef(casedef);
        boolean forPeer = FluidSettings.isForPeer(casedef);
        GeometryReader shapes = new GeometryReader(file, forPeer);
        Geometry geometry = shapes.read(casedef.required("geometry"), overrides);
        Card execution = root.required("execution");
        Parameters parameters = new Parameters(execution.child("parameters"));
        double timeMax = parameters.get("TimeMax").overridden(Range.NOT_NEGATIVE, overrides.tmax(), "--tmax");
        Relevance relevance = new Relevance(geometry.dimension(), timeMax);
        Card constantsdef = casedef.child("constantsdef");
        Case.Constants constants = constants(constantsdef, relevance, overrides);

        Card special = execution.required("special");
        FluidSettings.special(special);
        UserExpressions expressions = new UserExpressions(special.child("mathexpressions"), variables);
        Card structures = special.required("deformstrucs");
        List<Card> bodyCards = structures.all("deformstrucbody");
        if (bodyCards.isEmpty()) {
            structures.error("there is nothing to simulate; add a <deformstrucbody>");
        }
        BodyReader reader =
                new BodyReader(bodyCards, expressions, variables, geometry, relevance, shapes.drawn(), overrides);
        List<Body> bodies = bodyCards.stream().map(reader::read).toList();
        List<ToolCard> tools = new ToolReader(reader, variables, tables, geometry).read(casedef, structures, bodies);
        Reductions reductions = ReductionsReader.read(structures, geometry.dimension());
        List<TieCard> ties = TieReader.read(structures, bodies);
        Optional<Case.FormulationCard> formulation = formulation(structures.value("formulation"));
        double contcoeff = structures.value("contcoeff").number(Range.POSITIVE, 1);
        Field step = structures.value("timestep");
        double fixed = step.number(Range.NOT_NEGATIVE, 0);
        OptionalDouble timestep = fixed > 0 ? OptionalDouble.of(fixed) : OptionalDouble.empty();
        // GenCase demands a cflnumber, so in a file written for it the card says nothing.
        if (timestep.isPresent() && !forPeer) {
            constantsdef.child("cflnumber").idle("beside a fixed <timestep>");
        }
        if (timestep.isPresent() && overrides.cfl().isPresent()) {
            source.warning(step.line(), Case.IDLE_CFL);
        }
        FormulationRules rules =
                RulesReader.read(structures, ties, !reductions.mirrors().isEmpty(), forPeer && formulation.isEmpty());

        Case.Integrator integrator = parameters.get("StepAlgorithm").integer(1, 2, 1) == 1
                ? Case.Integrator.VERLET
                : Case.Integrator.SYMPLECTIC;
        Case.Kernel kernel =
                parameters.get("Kernel").integer(1, 2, 2) == 1 ? Case.Kernel.CUBIC_SPLINE : Case.Kernel.WENDLAND;
        double timeOut = OutputTimes.interval(parameters.get("TimeOut"), special.child("timeout"), overrides.tout());

        root.reportUnknown();
        diagnostics.throwIfErrors();
        shapes.review(structures);
        expressions.reportUnused();
        String fingerprint = new Fingerprint()
                .add(constants.gravity())
                .add(constants.coefh(), constants.cfl(), contcoeff, timestep.orElse(0), timeOut)
                .add(integrator.name())
                .add(kernel.name())
                .add(geometry)
                .add(bodies)
                .tools(tools)
                .reductions(reductions)
                .ties(ties)
                .hex();
        return new Case(
                file,
                fingerprint,
                constants,
                geometry,
                contcoeff,
                timestep,
                step.position(),
                integrator,
                kernel,
                timeMax,
                timeOut,
                formulation,
                rules,
                kernelCards(constantsdef, bodyCards, parameters),
                bodies,
                tools,
                reductions,
                ties);
    }

    private static Element tree(byte[] bytes, FileDiagnostics source) {
        Element root;
        try {
            root = XmlReader.read(
                    Encodings.decode(bytes),
                    Limits.ELEMENT_NESTING,
                    Limits.FILE_NAMES,
                    (text, line) -> source.warning(line, text));
        } catch (SyntaxException e) {
            throw new BadInputException(source.at(e.place()), e.problem());
        }
        if (!root.name().equalsIgnoreCase("case")) {
            throw new BadInputException(source.at(root.line()), "the first element is not <case>; give a case file");
        }
        return root;
    }

    private static Case.Constants constants(Card card, Relevance relevance, Overrides overrides) {
        FluidSettings.constants(card);
        Field coefh = card.value("coefh");
        Field hdp = card.value("hdp");
        if (coefh.isPresent() && hdp.isPresent()) {
            hdp.error("<coefh> and <hdp> both set the smoothing length; keep one");
        }
        Field cfl = card.value("cflnumber");
        boolean cflGiven = cfl.isPresent() || overrides.cfl().isPresent();
        return new Case.Constants(
                relevance.vector(card.child("gravity")),
                hdp.isPresent() ? hdp.number(COEFH) / Math.sqrt(relevance.dimension()) : coefh.number(COEFH, 1),
                cflGiven ? cfl.overridden(Range.POSITIVE, overrides.cfl(), "--cfl") : 0.2,
                cflGiven);
    }

    private static Optional<Case.FormulationCard> formulation(Field field) {
        String written = field.isPresent() ? field.string() : "";
        for (Case.FormulationChoice choice : Case.FormulationChoice.values()) {
            if (choice.name().equalsIgnoreCase(written)) {
                return Optional.of(new Case.FormulationCard(field.position(), choice));
            }
        }
        if (!written.isEmpty()) {
            field.error(
                    "formulation must be fitted, conservative or reference, not \"" + PlainText.brief(written) + "\"");
        }
        return Optional.empty();
    }

    private static List<Case.KernelCard> kernelCards(Card constantsdef, List<Card> bodies, Parameters parameters) {
        List<Field> fields = new ArrayList<>(
                List.of(constantsdef.value("coefh"), constantsdef.value("hdp"), parameters.get("Kernel")));
        bodies.forEach(body -> fields.add(body.value("nbsrange")));
        return fields.stream()
                .filter(Field::isPresent)
                .sorted(Comparator.comparingInt(Field::line))
                .map(field -> new Case.KernelCard(
                        field.position(), field.label().equalsIgnoreCase("Kernel") ? "Kernel" : field.label()))
                .toList();
    }
}
