package spall.grammar.read;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.FileDiagnostics;
import spall.diagnostics.Position;
import spall.geometry.shapes.Geometry;
import spall.grammar.model.Body;
import spall.grammar.model.Case;
import spall.grammar.model.Overrides;
import spall.grammar.syntax.Element;
import spall.grammar.syntax.Encodings;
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
        return read(file, bytes(file), overrides, diagnostics);
    }

    static Case read(Path file, byte[] bytes, Overrides overrides, Diagnostics diagnostics) {
        FileDiagnostics source = new FileDiagnostics(file.toString(), diagnostics);
        Variables variables = new Variables();
        Card root = Preprocessor.run(tree(bytes, source), source, overrides, variables);
        root.allowAttributes("app", "date", "xsi:nonamespaceschemalocation");

        Card casedef = root.required("casedef");
        FluidSettings.casedef(casedef);
        GeometryReader shapes = new GeometryReader(file);
        Geometry geometry = shapes.read(casedef.required("geometry"), overrides);
        Case.Constants constants = constants(casedef.child("constantsdef"), geometry.dimension(), overrides);

        Card execution = root.required("execution");
        Card special = execution.required("special");
        FluidSettings.special(special);
        UserExpressions expressions = new UserExpressions(special.child("mathexpressions"), variables);
        Card structures = special.required("deformstrucs");
        List<Body> bodies = bodies(structures, new BodyReader(expressions, shapes.drawn(), overrides));
        double contcoeff = structures.value("contcoeff").number(Range.POSITIVE, 1);
        Field step = structures.value("timestep");
        OptionalDouble timestep =
                step.isPresent() ? OptionalDouble.of(step.number(Range.POSITIVE)) : OptionalDouble.empty();

        Parameters parameters = new Parameters(execution.child("parameters"));
        Case.Integrator integrator = parameters.get("StepAlgorithm").integer(1, 2, 1) == 1
                ? Case.Integrator.VERLET
                : Case.Integrator.SYMPLECTIC;
        Case.Kernel kernel =
                parameters.get("Kernel").integer(1, 2, 2) == 1 ? Case.Kernel.CUBIC_SPLINE : Case.Kernel.WENDLAND;
        double timeMax = parameters.get("TimeMax").overridden(Range.NOT_NEGATIVE, overrides.tmax(), "--tmax");
        double timeOut = parameters.get("TimeOut").overridden(Range.POSITIVE, overrides.tout(), "--tout");

        root.reportUnknown();
        diagnostics.throwIfErrors();
        String fingerprint = new Fingerprint()
                .add(constants.gravity())
                .add(constants.coefh(), constants.cfl(), contcoeff, timestep.orElse(0), timeOut)
                .add(integrator.name())
                .add(kernel.name())
                .add(geometry)
                .add(bodies)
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
                bodies);
    }

    private static byte[] bytes(Path file) {
        Position whole = new Position(file.toString(), 0);
        try (InputStream in = Files.newInputStream(file)) {
            // A pipe has no size, so the read is bounded as well.
            if (Files.size(file) <= Limits.FILE_BYTES) {
                byte[] bytes = in.readNBytes(Limits.FILE_BYTES + 1);
                if (bytes.length <= Limits.FILE_BYTES) {
                    return bytes;
                }
            }
        } catch (NoSuchFileException e) {
            throw new BadInputException(whole, "no such file; check the name and the folder");
        } catch (IOException e) {
            String cause = Files.isDirectory(file) ? "this is a folder" : "cannot read it";
            throw new BadInputException(whole, cause + "; give a case file that you may read");
        }
        throw new BadInputException(
                whole, "larger than the limit of " + (Limits.FILE_BYTES >> 20) + " MiB; is it a case file?");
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

    private static Case.Constants constants(Card card, int dimension, Overrides overrides) {
        FluidSettings.constants(card);
        Field coefh = card.value("coefh");
        Field hdp = card.value("hdp");
        if (coefh.isPresent() && hdp.isPresent()) {
            hdp.error("<coefh> and <hdp> both set the smoothing length; keep one");
        }
        Field cfl = card.value("cflnumber");
        return new Case.Constants(
                card.child("gravity").point("", 0),
                hdp.isPresent() ? hdp.number(COEFH) / Math.sqrt(dimension) : coefh.number(COEFH, 1),
                cfl.isPresent() || overrides.cfl().isPresent()
                        ? cfl.overridden(Range.POSITIVE, overrides.cfl(), "--cfl")
                        : 0.2);
    }

    private static List<Body> bodies(Card structures, BodyReader reader) {
        List<Body> bodies = new ArrayList<>();
        for (Card card : structures.all("deformstrucbody")) {
            bodies.add(reader.read(card));
        }
        if (bodies.isEmpty()) {
            structures.error("there is nothing to simulate; add a <deformstrucbody>");
        }
        return bodies;
    }
}
