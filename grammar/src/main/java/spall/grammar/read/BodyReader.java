package spall.grammar.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import spall.diagnostics.Given;
import spall.geometry.Quad;
import spall.geometry.shapes.Geometry;
import spall.grammar.expression.Expression;
import spall.grammar.expression.Operator;
import spall.grammar.expression.Term;
import spall.grammar.model.Body;
import spall.grammar.model.ConditionCard;
import spall.grammar.model.ForceCard;
import spall.grammar.model.MaterialCard;
import spall.grammar.model.Overrides;
import spall.grammar.model.ProbeCard;
import spall.grammar.model.SurfaceCard;

/** Reads each {@code <deformstrucbody>} of a case. */
final class BodyReader {
    private static final int MAX_MAPFAC = 1000;
    private static final int MAX_NBSRANGE = 100;
    static final Range UNIT = new Range(0, 1, "from 0 to 1");
    private static final Range BELOW_ONE = new Range(0, Math.nextDown(1.0), "0 or more, and below 1");

    private static final Range SLOWDOWN = new Range(1.5, 1000, "from 1.5 to 1000");
    private static final List<String> PHASE_FIELD = List.of("gc", "pflenscale", "pflim", "restrictphi");

    /** In the order of their type numbers. */
    private static final List<ForceCard.Type> FORCE_TYPES = List.of(ForceCard.Type.values());

    private final UserExpressions expressions;
    private final SurfaceReader surfaces;
    private final Geometry geometry;
    private final Relevance relevance;
    private final CurveFiles tables;
    private final CardNames conditionNames;
    private final CardNames probeNames;
    private final Set<Integer> drawn;
    private final Overrides overrides;
    private final Set<Integer> taken = new HashSet<>();

    BodyReader(
            List<Card> bodies,
            UserExpressions expressions,
            Variables variables,
            Geometry geometry,
            Relevance relevance,
            Set<Integer> drawn,
            Overrides overrides) {
        this.conditionNames = new CardNames(bodies, SurfaceReader.CONDITIONS, List.of("bcvel", "bcforce"));
        this.probeNames = new CardNames(bodies, List.of("probe"), List.of());
        this.surfaces = new SurfaceReader(variables, geometry, relevance);
        this.geometry = geometry;
        this.relevance = relevance;
        this.tables = variables.tables();
        this.expressions = expressions;
        this.drawn = drawn;
        this.overrides = overrides;
    }

    Body read(Card body) {
        int mk = drawnMk(body.attribute("mkbound", "mkbound"));
        if (mk != Field.INVALID && !taken.add(mk)) {
            body.error("mkbound " + mk + " already has a <deformstrucbody>; keep one");
        }
        Field mapfac = body.value("mapfac");
        if (overrides.mapfac().isPresent()) {
            mapfac = mapfac.replacedBy(
                    "--mapfac", Integer.toString(overrides.mapfac().getAsInt()));
        }
        Field nbsrange = body.value("nbsrange");
        Card artvisc = body.child("artvisc");
        MaterialCard material = MaterialReader.read(body, tables);
        List<MaterialCard> failures = MaterialReader.failures(body);
        List<ConditionCard> velocities = new ArrayList<>();
        for (Card card : body.all("bcvel")) {
            velocities.add(condition(card, mk, velocities.size() + 1));
        }
        List<ForceCard> forces = new ArrayList<>();
        for (Card card : body.all("bcforce")) {
            forces.add(force(card, mk, forces.size() + 1));
        }
        List<ProbeCard> probes = new ArrayList<>();
        for (Card card : body.all("probe")) {
            probes.add(surfaces.probe(card, probeNames.of(card, mk, probes.size() + 1)));
        }
        return new Body(
                body.position(),
                mk,
                body.value("density").number(Range.POSITIVE),
                mapfac.integer(1, MAX_MAPFAC, 1),
                nbsrange.isPresent() ? OptionalInt.of(nbsrange.integer(1, MAX_NBSRANGE)) : OptionalInt.empty(),
                new Body.Viscosity(
                        artvisc.attribute("factor1").number(Range.NOT_NEGATIVE, 0.2),
                        artvisc.attribute("factor2").number(Range.NOT_NEGATIVE, 0)),
                body.value("hourglass").number(Range.NOT_NEGATIVE, 0.3),
                Optional.of(body.value("massscaling"))
                        .filter(Field::isPresent)
                        .map(field -> new Given(field.number(SLOWDOWN), field.position())),
                body.value("restcoef").number(UNIT, 1),
                body.value("kfric").number(Range.NOT_NEGATIVE, 0),
                body.value("selfcontact").flag(!failures.isEmpty()),
                material,
                MaterialReader.eos(body),
                failures,
                fracture(body, material),
                quads(body, "notch"),
                quads(body, "measureplane"),
                velocities,
                forces,
                surfaceConditions(body, mk),
                probes);
    }

    private List<SurfaceCard> surfaceConditions(Card body, int mk) {
        body.expect(SurfaceReader.CONDITIONS);
        List<SurfaceCard> conditions = new ArrayList<>();
        Map<String, Integer> counts = new HashMap<>();
        for (Card card : body.children()) {
            if (SurfaceReader.CONDITIONS.contains(card.key())) {
                String name = conditionNames.of(card, mk, counts.merge(card.key(), 1, Integer::sum));
                conditions.add(surfaces.condition(card, name, marker(card, mk)));
            }
        }
        return conditions;
    }

    CardNames conditionNames() {
        return conditionNames;
    }

    int drawnMk(Field field) {
        int mk = field.integer(0, GeometryReader.MAX_MK);
        if (mk != Field.INVALID && !drawn.contains(mk)) {
            field.error(field.label() + " " + mk + " names no drawn shape; draw one after <setmkbound mk=\"" + mk
                    + "\"/>, or correct the number");
        }
        return mk;
    }

    private Optional<Body.Fracture> fracture(Card body, MaterialCard material) {
        Field fracture = body.value("fracture");
        boolean on = fracture.flag(false);
        if (on && MaterialReader.isPlastic(material.name())) {
            body.child("fracture").warning("fracture is switched off, as J2 plasticity has none");
            body.ignore(PHASE_FIELD);
            return Optional.empty();
        }
        if (!on) {
            for (String name : PHASE_FIELD) {
                body.all(name).forEach(card -> card.idle("without <fracture value=\"true\"/>"));
            }
            return Optional.empty();
        }
        Field length = body.value("pflenscale");
        return Optional.of(new Body.Fracture(
                length.position(),
                body.value("gc").number(Range.POSITIVE),
                length.number(Range.POSITIVE),
                body.value("pflim").number(BELOW_ONE, 0.1),
                restriction(body.all("restrictphi"))));
    }

    private Optional<Expression> restriction(List<Card> cards) {
        if (cards.isEmpty()) {
            return Optional.empty();
        }
        cards.stream()
                .skip(1)
                .forEach(card -> card.idle("as only the first counts; join their tests in one expression"));
        Field restrictphi = cards.getFirst().value();
        Expression bound = expressions.named(restrictphi);
        if (leavesUnitRange(bound)) {
            restrictphi.error(
                    "the expression of restrictphi bounds the phase field, so its values must be from 0 to 1");
        }
        return Optional.of(bound);
    }

    /** Whether some branch is a number outside [0, 1]. Computed values cannot be judged here. */
    private static boolean leavesUnitRange(Expression expression) {
        if (expression instanceof Expression.Apply apply && apply.operator() == Operator.IF) {
            return leavesUnitRange(apply.arguments().get(1))
                    || leavesUnitRange(apply.arguments().get(2));
        }
        return expression instanceof Expression.Literal literal && !UNIT.contains(literal.value());
    }

    private List<Quad> quads(Card body, String name) {
        return body.all(name).stream()
                .map(card -> QuadReader.read(card, geometry))
                .toList();
    }

    private ForceCard force(Card card, int bodyMk, int ordinal) {
        ConditionCard condition = condition(card, bodyMk, ordinal);
        Field type = card.attribute("type");
        if (!type.isPresent() && condition.mkid().isEmpty()) {
            card.error("<bcforce> without mkid needs a type; give 1 for N on each particle, 2 for Pa, or 3 for m/s^2");
        }
        int number = type.integer(1, FORCE_TYPES.size(), 2);
        return new ForceCard(FORCE_TYPES.get(Math.max(number, 1) - 1), condition);
    }

    private OptionalInt marker(Card card, int bodyMk) {
        Field marker = card.attribute("mkid", "mkid");
        OptionalInt mkid = marker.isPresent() ? OptionalInt.of(drawnMk(marker)) : OptionalInt.empty();
        if (bodyMk != Field.INVALID && mkid.equals(OptionalInt.of(bodyMk))) {
            marker.error("mkid " + bodyMk + " is the body itself; name a marker beside it, or leave mkid out");
        }
        return mkid;
    }

    private ConditionCard condition(Card card, int bodyMk, int ordinal) {
        OptionalInt mkid = marker(card, bodyMk);
        Field tst = card.attribute("tst");
        Field tstart = card.attribute("tstart");
        if (tst.isPresent() && tstart.isPresent()) {
            card.error(card.tag() + " has both tst and tstart; keep one");
        }
        double start = (tst.isPresent() ? tst : tstart).number(Range.ANY, 0);
        double end = card.attribute("tend").number(Range.NOT_NEGATIVE, Double.POSITIVE_INFINITY);
        if (end < start) {
            card.error(card.tag() + " ends before it starts; tend must be tst or later");
        }
        Optional<Expression> x = component(card, "x");
        Optional<Expression> y = component(card, "y");
        Optional<Expression> z = component(card, "z");
        if (x.isEmpty() && y.isEmpty() && z.isEmpty()) {
            card.warning(card.tag() + " sets nothing; give x, y or z, or an expression's id as xe, ye or ze");
        }
        relevance.components(card, List.of(x, y, z));
        relevance.start(card, start);
        return new ConditionCard(card.position(), conditionNames.of(card, bodyMk, ordinal), mkid, x, y, z, start, end);
    }

    private Optional<Expression> component(Card card, String axis) {
        Field constant = card.attribute(axis);
        Field reference = card.attribute(axis + "e");
        if (constant.isPresent() && reference.isPresent()) {
            constant.idle("beside " + axis + "e");
        }
        if (reference.isPresent()) {
            return Optional.of(expressions.named(reference));
        }
        return constant.isPresent()
                ? Optional.of(Term.number(constant.number(Range.ANY)).expression())
                : Optional.empty();
    }
}
