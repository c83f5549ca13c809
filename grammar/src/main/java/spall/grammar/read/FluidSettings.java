package spall.grammar.read;

import java.util.List;

/** The parts of the DualSPHysics format that are not about solids: accepted if harmless, and otherwise refused. */
final class FluidSettings {
    static final List<String> HARMLESS_PARAMETERS = words("""
            visco viscotreatment viscoboundfactor coefdtmin dtini dtmin dtallparticles saveposdouble posdouble
            verletsteps deltasph densitydt densitydtvalue shifting shiftcoef shifttfs rigidalgorithm ftpause
            ftignoreradius rhopoutmin rhopoutmax partsoutmax minfluidstop wrnpartsout boundary slipmode nopenetration
            mdbccorrector mdbcfastsingle mdbcthreshold saveextraparts incz domainfixed domainfixedxmin domainfixedxmax
            domainfixedymin domainfixedymax domainfixedzmin domainfixedzmax
            """);

    static final List<String> HARMLESS_COMMANDS = words("""
            setshapemode shapeout cellsout pointsmkout debugout printf exportvar setnormalinvert setdpctes
            dpctessave dpctesload dpctesreset
            """);

    private static final List<String> HARMLESS_CONSTANTS =
            words("rhop0 rhopgradient hswl gamma speedsystem coefsound speedsound b massbound massfluid eps");

    private static final List<String> MISSING_SPECIALS = words("""
            accinputs chrono damping flexstrucs inout initialize mlayerpistons moorings relaxationzones wavepaddles
            nnphases vres
            """);

    private FluidSettings() {}

    static List<String> words(String text) {
        return List.of(text.strip().split("\\s+"));
    }

    static void constants(Card constants) {
        constants.ignore(HARMLESS_CONSTANTS);
        Card lattice = constants.child("lattice");
        lattice.ignore();
        if (lattice.attribute("bound").integer(1, 2, 1) == 2) {
            lattice.error("the staggered lattice is not supported; set bound=\"1\"");
        }
        Card h = constants.child("h");
        h.ignore();
        if (!h.attribute("auto").flag(true)) {
            h.error("a fixed <h> is not supported; remove it, and set <coefh>");
        }
    }

    static void casedef(Card casedef) {
        casedef.allowAttributes("requiredversion");
        casedef.ignore(List.of("mkconfig", "patterns", "properties", "normals"));
        refuseContent(casedef, "floatings", "floating rigid bodies are not supported; make each a <deformstrucbody>");
        refuseContent(casedef, "initials", "<initials> is not supported; use <bcvel tend=\"0\"> in the body");
    }

    /**
     * Whether the file was written for SoliDualSPHysics. That needs an {@code <mkconfig>}, and a motion for each body,
     * even if it is {@code <mvnull>}. Spall needs neither.
     */
    static boolean isForPeer(Card casedef) {
        return !casedef.all("mkconfig").isEmpty()
                && casedef.all("motion").stream()
                        .anyMatch(motion -> !motion.children().isEmpty());
    }

    static void special(Card special) {
        for (String name : MISSING_SPECIALS) {
            refuseContent(special, name, "<" + name + "> is not supported, as only solids are simulated; remove it");
        }
    }

    private static void refuseContent(Card parent, String name, String problem) {
        for (Card card : parent.all(name)) {
            if (!card.children().isEmpty()) {
                card.error(problem);
            }
            card.ignore();
        }
    }
}
