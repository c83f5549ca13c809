package spall.grammar.read;

/** A sound case of one body, not written for SoliDualSPHysics. Its nodes are the whole numbers from -12 to 12. */
final class SmallCase {
    static final String CUBE = box("solid", 0, 10);

    static final SampleCase SOLID = new SampleCase("""
            <case>
            <casedef>
            <constantsdef></constantsdef>
            <geometry>
            <definition dp="1"><pointmin x="-12" y="-12" z="-12"/><pointmax x="13" y="13" z="13"/></definition>
            <commands>
            <mainlist><setmkbound mk="1"/>
            %s
            </mainlist>
            </commands>
            </geometry>
            </casedef>
            <execution>
            <special>
            <deformstrucs>
            <deformstrucbody mkbound="1">
            <density value="1000"/>
            <youngmod value="1e6"/><poissratio value="0.25"/>
            </deformstrucbody>
            </deformstrucs>
            </special>
            <parameters>
            <parameter key="TimeMax" value="2"/>
            <parameter key="TimeOut" value="0.5"/>
            </parameters>
            </execution>
            </case>
            """.formatted(CUBE));

    static final SampleCase PLANE = SOLID.with("y=\"-12\"", "y=\"0\"").with("y=\"13\"", "y=\"0\"");

    private SmallCase() {}

    /** The same number for x, y and z. */
    static String at(String tag, double all) {
        return "<%s x='%s' y='%2$s' z='%2$s'/>".formatted(tag, all);
    }

    static String corners(double from, double to) {
        return at("point", from) + at("endpoint", to);
    }

    static String box(String fill, double from, double to) {
        return "<drawbox><boxfill>" + fill + "</boxfill>" + corners(from, to) + "</drawbox>";
    }

    /** With more cards at the end of an element. */
    static SampleCase adding(SampleCase sample, String parent, String cards) {
        return sample.with("</" + parent + ">", cards + "</" + parent + ">");
    }
}
