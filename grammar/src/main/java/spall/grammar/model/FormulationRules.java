package spall.grammar.model;

import java.util.List;
import java.util.Set;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Position;

/**
 * What a case means only once its formulation is known, which the command line or a checkpoint may decide.
 * {@code reference} takes SoliDualSPHysics' defaults for contact.
 *
 * @param defaultRestitution the mks of the bodies that give no {@code restcoef}
 */
public record FormulationRules(Set<Integer> defaultRestitution, List<Warning> warnings) {
    public static final double REFERENCE_RESTCOEF = 0.5;
    public static final double REFERENCE_LEAST_CONTCOEFF = 1;

    /** A warning that holds either under {@code reference}, or under the other formulations. */
    public record Warning(boolean reference, Position position, String text) {}

    public FormulationRules {
        defaultRestitution = Set.copyOf(defaultRestitution);
        warnings = List.copyOf(warnings);
    }

    public double restcoef(Body body, boolean reference) {
        return reference && defaultRestitution.contains(body.mk()) ? REFERENCE_RESTCOEF : body.restcoef();
    }

    public double contcoeff(Case input, boolean reference) {
        return reference ? Math.max(input.contcoeff(), REFERENCE_LEAST_CONTCOEFF) : input.contcoeff();
    }

    /** Whether bodies meet otherwise under {@code reference} than the case's own values say. */
    public boolean changesContact(Case input) {
        return input.bodies().size() > 1
                && (!defaultRestitution.isEmpty() || contcoeff(input, true) != input.contcoeff());
    }

    public void warn(boolean reference, Diagnostics diagnostics) {
        for (Warning warning : warnings) {
            if (warning.reference() == reference) {
                diagnostics.warning(warning.position(), warning.text());
            }
        }
    }
}
