package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's commands and cases run, and what it points to is there. */
class ManualTest {
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)");

    static List<ManualPage> pages() throws IOException {
        return ManualPage.all();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyCommandAndCaseRuns(ManualPage page, @TempDir Path folder) throws Exception {
        try (ManualReader reader = new ManualReader(folder)) {
            reader.follow(page);
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkAndEveryCaseThatIsNamedIsThere(ManualPage page) {
        assertThat(LINK.matcher(page.prose()).results()).allSatisfy(link -> {
            Path target = link.group(1).isEmpty() ? page.file() : page.file().resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(ManualPage.read(target).anchors()).as(link.group()).contains(link.group(2));
            }
        });
        assertThat(Pattern.compile("cases/[\\w-]+\\.xml").matcher(page.text()).results())
                .allSatisfy(name ->
                        assertThat(Product.CHECKOUT.resolve(name.group())).exists());
    }

    /** Other tests build those. */
    @Test
    void theJavaOfTheGuidesToMaterialsIsThatOfTheExamples() throws IOException {
        StringBuilder sources = new StringBuilder();
        try (Stream<Path> files = Files.walk(Product.CHECKOUT.resolve("examples"))) {
            for (Path file :
                    files.filter(file -> file.toString().endsWith(".java")).toList()) {
                sources.append(Files.readString(file));
            }
        }
        assertThat(Stream.of("plugins.md", "new-material.md")
                        .flatMap(name -> page(name).listings().stream())
                        .filter(listing -> listing.language().equals("java")))
                .isNotEmpty()
                .allSatisfy(listing -> assertThat(sources).containsIgnoringWhitespaces(listing.code()));
    }

    @Test
    void theReferenceNamesEveryMemberOfTheApi() throws Exception {
        List<String> names = new ArrayList<>();
        for (String place : List.of("components/src/main/java/spall/material", "engine/src/main/java/spall/math")) {
            Path folder = Product.CHECKOUT.resolve(place);
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.filter(file -> !file.endsWith("package-info.java"))
                        .toList()) {
                    String name = file.getFileName().toString().replace(".java", "");
                    Class<?> type = Class.forName("spall." + folder.getFileName() + "." + name);
                    if (Modifier.isPublic(type.getModifiers())) {
                        names.add(name);
                        Stream.<Member>concat(Stream.of(type.getDeclaredMethods()), Stream.of(type.getDeclaredFields()))
                                .filter(member -> Modifier.isPublic(member.getModifiers()))
                                .forEach(member -> names.add(member.getName()));
                    }
                }
            }
        }
        names.removeAll(List.of("toString", "equals", "hashCode"));
        assertThat(names).hasSizeGreaterThan(100);
        assertThat(page("api.md").text())
                .contains(names.stream().map(name -> "`" + name + "`").toList());
    }

    @Test
    void theNoticesNameEveryLibraryOfAnInstallation() throws IOException {
        try (Stream<Path> files = Files.list(Product.INSTALLATION.resolve("lib"))) {
            List<String> libraries = files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".jar") && !name.startsWith("spall-"))
                    .map(name -> "`" + name.replaceFirst("-\\d.*", "") + "`")
                    .toList();
            assertThat(libraries).contains("`picocli`");
            assertThat(page("notices.md").text()).contains(libraries);
        }
    }

    private static ManualPage page(String name) {
        return ManualPage.read(Product.CHECKOUT.resolve("docs").resolve(name));
    }
}
