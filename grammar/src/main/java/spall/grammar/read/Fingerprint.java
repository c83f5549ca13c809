package spall.grammar.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Given;
import spall.geometry.Point;
import spall.geometry.shapes.Draw;
import spall.geometry.shapes.Geometry;
import spall.grammar.expression.Expression;
import spall.grammar.model.Body;
import spall.grammar.model.ConditionCard;
import spall.grammar.model.MotionChains;
import spall.grammar.model.Reductions;
import spall.grammar.model.StaticCard;
import spall.grammar.model.SurfaceCard;
import spall.grammar.model.TieCard;
import spall.grammar.model.ToolCard;
import spall.grammar.model.ToolMotion;
import spall.grammar.tables.Samples;

/**
 * A hash of values, never of positions or spelling. Checkpoints store it, so a change to what is written here makes
 * old ones unusable. Every list is preceded by its length, so that no two cases write the same bytes.
 */
final class Fingerprint {
    /** Of a longer mesh, the rest goes unread. */
    private static final long MESH_BYTES = 1L << 31;

    private final MessageDigest digest = sha256();

    /** Shared subtrees are hashed once. */
    private final IdentityHashMap<Expression, byte[]> hashes = new IdentityHashMap<>();

    private final IdentityHashMap<Samples, String> tables = new IdentityHashMap<>();

    String hex() {
        return HexFormat.of().formatHex(digest.digest());
    }

    Fingerprint add(double... values) {
        for (double value : values) {
            digest.update(bits(value));
        }
        return this;
    }

    Fingerprint add(String text) {
        add(text.length());
        digest.update(text.getBytes(UTF_8));
        return this;
    }

    Fingerprint add(Point point) {
        return add(point.x(), point.y(), point.z());
    }

    Fingerprint add(Geometry geometry) {
        add(geometry.dp()).add(geometry.pointmin()).add(geometry.pointmax());
        points(geometry.pointref().map(List::of).orElse(List.of()));
        if (geometry.exact()) {
            add("exact");
        }
        add(geometry.commands().size());
        geometry.commands().forEach(this::command);
        return this;
    }

    Fingerprint add(List<Body> bodies) {
        add(bodies.size());
        bodies.forEach(this::body);
        return this;
    }

    /** Nothing is written for a whole model in plane strain or in 3D. */
    Fingerprint reductions(Reductions reductions) {
        if (reductions.choice() != Reductions.SectionChoice.PLANE_STRAIN) {
            add(reductions.choice().label());
        }
        reductions
                .symmetry()
                .planes()
                .forEach(plane -> add("symmetry").add(plane.axisName()).add(plane.level()));
        return this;
    }

    Fingerprint statics(Optional<StaticCard> statics) {
        statics.ifPresent(card -> add("static").add(card.tolerance()));
        return this;
    }

    Fingerprint ties(List<TieCard> ties) {
        ties.forEach(tie -> add("tie").add(tie.mk1()).add(tie.mk2()));
        return this;
    }

    /** Nothing is written for a case without walls and tools, so that its checkpoints stay usable. */
    Fingerprint tools(List<ToolCard> tools) {
        for (ToolCard tool : tools) {
            add("tool").add(tool.name()).add(tool.kfric(), tool.restcoef());
            switch (tool.outline()) {
                case ToolCard.Wall wall -> add("wall").add(wall.point()).add(wall.normal());
                case ToolCard.Rigid rigid -> add("rigid").add(rigid.mk());
            }
            switch (tool.motion()) {
                case ToolMotion.Flight flight ->
                    add("flight").add(flight.mass()).add(flight.velocity());
                case ToolMotion.Driven driven -> movement(driven);
                case MotionChains chains -> {
                    add("chains").add(chains.begins().size(), chains.links().size());
                    chains.begins().forEach(begin -> add(begin.id(), begin.start(), begin.finish()));
                    new TreeMap<>(chains.links())
                            .forEach((id, link) ->
                                    add(id, link.duration(), link.next()).movement(link.movement()));
                }
            }
        }
        return this;
    }

    private void movement(MotionChains.Movement movement) {
        switch (movement) {
            case MotionChains.Swing swing ->
                add("swing")
                        .add(swing.frequency())
                        .add(swing.amplitude())
                        .points(swing.phase().stream().toList());
            case ToolMotion.Driven driven -> {
                add(driven.turn().isPresent() ? "turn" : "travel");
                driven.travel().forEach(along -> expression(Optional.of(along)));
                driven.turn()
                        .ifPresent(turn -> add(turn.point()).add(turn.axis()).expression(Optional.of(turn.degrees())));
            }
        }
    }

    private void command(Draw command) {
        switch (command) {
            case Draw.SetMk set -> add("mk").add(set.mk());
            case Draw.SetVoid _ -> add("void");
            case Draw.RingMode mode -> add(mode.on() ? "rings" : "lattice");
            case Draw.Move move -> add("move").add(move.offset());
            case Draw.Scale scale -> add("scale").add(scale.factors());
            case Draw.Rotate rotate -> add("rotate").add(rotate.degrees()).add(rotate.axis());
            case Draw.MatrixReset _ -> add("reset");
            case Draw.MatrixSave _ -> add("save");
            case Draw.MatrixLoad _ -> add("load");
            case Draw.Shell shell -> {
                add("shell").command(shell.outer());
                command(shell.inner());
            }
            case Draw.Fill fill -> {
                add("fill").points(fill.seed().stream().toList());
                Draw.Target target = fill.target();
                add(List.of(target.empty(), target.bound(), target.inverted(), fill.rounded())
                        .toString());
                add(target.mk().orElse(-1), fill.limit().isPresent() ? 1 : 0);
                fill.limit().ifPresent(this::command);
            }
            case Draw.Box box ->
                add("box")
                        .add(box.from())
                        .add(box.to())
                        .add(box.solid() ? "solid" : box.faces().toString());
            case Draw.Sphere sphere -> add("sphere").add(sphere.centre()).add(sphere.radius());
            case Draw.Cylinder rod ->
                add("cylinder").add(rod.from()).add(rod.to()).add(rod.radius());
            case Draw.Prism prism -> add("prism").points(prism.base()).points(prism.top());
            case Draw.Extrusion swept ->
                add("extrusion").points(swept.outline()).add(swept.sweep());
            case Draw.Mesh mesh -> {
                add(mesh.autofill() ? "filled mesh" : "mesh").add(checksum(mesh));
                add(mesh.scale()).add(mesh.degrees()).add(mesh.move());
            }
        }
    }

    private void body(Body body) {
        add(body.mk(), body.density(), body.mapfac(), body.nbsrange().orElse(0));
        add(body.artvisc().factor1(), body.artvisc().factor2(), body.hourglass(), body.restcoef(), body.kfric());
        add(body.material().name());
        values(body.material().parameters());
        values(body.material().cards());
        body.material().curve().ifPresent(table -> add("curve").add(table.x()).add(table.y()));
        add(body.fracture().isPresent() ? 1 : 0);
        body.fracture().ifPresent(f -> add(f.gc(), f.lengthScale(), f.pflim()).expression(f.restrictphi()));
        add(
                body.notches().size(),
                body.planes().size(),
                body.velocities().size(),
                body.forces().size());
        body.notches().forEach(quad -> points(quad.corners()));
        body.planes().forEach(quad -> points(quad.corners()));
        body.velocities().forEach(this::condition);
        body.forces().forEach(force -> add(force.type().name()).condition(force.condition()));
        // Nothing is written for a body without these, so that its checkpoints stay usable.
        if (!body.surfaceConditions().isEmpty()) {
            add("surface conditions").add(body.surfaceConditions().size());
            body.surfaceConditions().forEach(this::surfaceCondition);
        }
        body.massScaling().ifPresent(given -> add("mass scaling").add(given.value()));
        body.eos().ifPresent(eos -> add("equation of state").add(eos.name()).values(eos.parameters()));
        body.failures().forEach(failure -> add("failure").add(failure.name()).values(failure.parameters()));
        if (body.selfContact()) {
            add("self-contact");
        }
        if (!body.probes().isEmpty()) {
            add("probes").add(body.probes().size());
            body.probes().forEach(probe -> add(probe.name()).add(probe.at()));
        }
    }

    private void surfaceCondition(SurfaceCard card) {
        add(card.kind().name()).add(card.name()).add(card.mkid().orElse(-1));
        expression(card.where());
        card.values().forEach(this::expression);
    }

    private void values(Map<String, Given> values) {
        add(values.size());
        new TreeMap<>(values).forEach((name, value) -> add(name).add(value.value()));
    }

    private void condition(ConditionCard condition) {
        add(condition.mkid().orElse(-1), condition.start(), condition.end());
        for (int axis = 0; axis < 3; axis++) {
            expression(condition.component(axis));
        }
    }

    private Fingerprint points(List<Point> points) {
        add(points.size());
        points.forEach(this::add);
        return this;
    }

    private void expression(Optional<Expression> expression) {
        digest.update(hash(expression.orElseGet(Expression.Skip::new)));
    }

    private byte[] hash(Expression expression) {
        byte[] hash = hashes.get(expression);
        if (hash == null) {
            MessageDigest node = sha256();
            switch (expression) {
                case Expression.Literal literal -> node.update(bits(literal.value()));
                case Expression.Variable variable -> node.update(variable.name().getBytes(UTF_8));
                case Expression.Skip _ -> {}
                case Expression.Curve curve -> {
                    node.update(tables.computeIfAbsent(curve.table(), Fingerprint::content)
                            .getBytes(UTF_8));
                    node.update(hash(curve.argument()));
                }
                case Expression.Apply apply -> {
                    node.update(apply.operator().name().getBytes(UTF_8));
                    for (Expression argument : apply.arguments()) {
                        node.update(hash(argument));
                    }
                }
            }
            hash = node.digest();
            hashes.put(expression, hash);
        }
        return hash;
    }

    private static String content(Samples table) {
        return new Fingerprint()
                .add("curve")
                .add(table.size())
                .add(table.x())
                .add(table.y())
                .hex();
    }

    private static double checksum(Draw.Mesh mesh) {
        CRC32C crc = new CRC32C();
        byte[] buffer = new byte[1 << 16];
        try (InputStream in = Files.newInputStream(mesh.file())) {
            long total = 0;
            for (int n = in.read(buffer); n >= 0 && total < MESH_BYTES; n = in.read(buffer)) {
                crc.update(buffer, 0, n);
                total += n;
            }
        } catch (IOException e) {
            throw new BadInputException(mesh.position(), "cannot read the mesh " + mesh.file() + "; check the file");
        }
        return (double) crc.getValue();
    }

    /** Adding 0 turns -0 into 0. */
    private static byte[] bits(double value) {
        return ByteBuffer.allocate(Double.BYTES).putDouble(value + 0.0).array();
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }
}
