package spall.systems.materials;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import spall.material.Material;
import spall.material.Parameter;
import spall.material.Parameterised;

/**
 * A plugin that has been loaded, with what it declares.
 *
 * @param origin the jar or folder that it came from
 */
public record Plugin(PluginKind kind, String name, List<Parameter> parameters, Parameterised provider, String origin) {
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9_-]{0,63}");
    private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z][A-Za-z0-9_]{0,63}");

    /** Attributes that mean something else on any element of a case. */
    private static final List<String> RESERVED = List.of("name", "active", "comment", "units_comment", "objname");

    /** Reads the declarations, and throws {@link IllegalArgumentException} if they cannot be used. */
    static Plugin of(PluginKind kind, Parameterised provider, String origin) {
        String name = provider.name();
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("\"" + name + "\" cannot name " + kind.withArticle() + "; "
                    + "start with a letter, and use lower-case letters, digits, hyphens and underscores");
        }
        List<Parameter> parameters = List.copyOf(provider.parameters());
        requireNames(
                "a parameter of " + name,
                parameters.stream().map(Parameter::name).toList(),
                RESERVED);
        for (Parameter parameter : parameters) {
            if (parameter.defaultValue().stream().anyMatch(value -> !parameter.admits(value))) {
                throw new IllegalArgumentException(
                        "the default of " + parameter + " in " + name + " must be " + parameter.bounds());
            }
        }
        return new Plugin(kind, name, parameters, provider, origin);
    }

    /** Only for that kind. */
    public Material material() {
        return (Material) provider;
    }

    static void requireNames(String role, List<String> names, List<String> reserved) {
        Set<String> taken = new HashSet<>();
        reserved.forEach(name -> taken.add(key(name)));
        for (String name : names) {
            if (!IDENTIFIER.matcher(name).matches()) {
                throw new IllegalArgumentException("\"" + name + "\" cannot name " + role
                        + "; start with a letter, and use letters, digits and underscores");
            }
            if (!taken.add(key(name))) {
                throw new IllegalArgumentException(name + " cannot name " + role + ", as the name is taken; rename it");
            }
        }
    }

    static String key(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    /** What went wrong in a plugin's code, on one line, with the place in that code if it can be told. */
    static String describe(Throwable failure) {
        Throwable cause = failure;
        for (int depth = 0; depth < 8 && cause.getCause() != null; depth++) {
            cause = cause.getCause();
        }
        String text = failure instanceof IllegalArgumentException && failure.getMessage() != null
                ? failure.getMessage()
                : cause + place(cause);
        return text.replaceAll("\\s*\\R\\s*", " ");
    }

    private static String place(Throwable cause) {
        for (StackTraceElement frame : cause.getStackTrace()) {
            String type = frame.getClassName();
            if (Stream.of(Plugin.class, Discovery.class, Constitutive.class, BoundPlugin.class)
                    .anyMatch(c -> c.getName().equals(type))) {
                break;
            }
            boolean api = type.matches("spall\\.(math|material|engine)\\..*") || type.equals(Arguments.class.getName());
            if (frame.getModuleName() == null && !api) {
                return ", at " + frame.getFileName() + ":" + frame.getLineNumber();
            }
        }
        return "";
    }
}
