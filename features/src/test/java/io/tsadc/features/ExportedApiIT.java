package io.tsadc.features;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.testing.Release;
import java.io.ByteArrayInputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A program written against a release must keep working, so the list of the exported API may only grow. */
class ExportedApiIT {
    private static final Path TODAY = Path.of("src/test/resources/exported-api.txt");
    private static final Path BUILT = Path.of("target/exported-api.txt");
    private static final String OBLIGATION = " [users implement]";
    private static final Set<String> API = new TreeSet<>();

    @BeforeAll
    static void listApi() throws Exception {
        for (Map<String, byte[]> bundle : Bundles.contents()) {
            list(bundle, API);
        }
        Files.write(BUILT, API);
    }

    /** A release's list is never edited. */
    @ParameterizedTest
    @EnumSource
    void shouldKeepAllThatWasReleased(Release release) throws Exception {
        Path released = TODAY.resolveSibling("exported-api-" + release.number() + ".txt");
        assertThat(breaks(Files.readAllLines(released), API))
                .as("breaking changes to the exported API")
                .isEmpty();
    }

    @Test
    void shouldExportNothingByAccident() throws Exception {
        assertThat(BUILT)
                .as("the API has changed: if that is meant, copy %s to %s", BUILT, TODAY)
                .hasSameTextualContentAs(TODAY);
    }

    @Test
    void shouldTellABreakFromAnAddition() {
        List<String> released = List.of("a.A: interface", "a.A: void f()" + OBLIGATION, "a.A: int g()");
        Set<String> built = Set.of(
                "a.A: interface",
                "a.A: void f()" + OBLIGATION,
                "a.A: long g()",
                "a.A: void h()" + OBLIGATION,
                "a.B: void f()" + OBLIGATION);

        assertThat(breaks(released, built)).containsExactlyInAnyOrder("a.A: int g()", "a.A: void h()" + OBLIGATION);
    }

    /** Returns what is gone, and what implementers of a released type would have to add. */
    private static List<String> breaks(List<String> released, Set<String> built) {
        List<String> breaks = new ArrayList<>(released);
        breaks.removeAll(built);
        built.stream()
                .filter(line -> line.endsWith(OBLIGATION) && !released.contains(line))
                .filter(line -> released.stream().anyMatch(old -> old.startsWith(line.substring(0, line.indexOf(' ')))))
                .forEach(breaks::add);
        return breaks;
    }

    private static void list(Map<String, byte[]> bundle, Set<String> lines) throws Exception {
        String exports = new Manifest(new ByteArrayInputStream(bundle.get("META-INF/MANIFEST.MF")))
                .getMainAttributes()
                .getValue("Export-Package");
        List<String> packages = List.of(Objects.toString(exports, "")
                .replaceAll(";\\w+:?=\"[^\"]*\"", "")
                .split(","));
        for (Map.Entry<String, byte[]> file : bundle.entrySet()) {
            Matcher name = Pattern.compile("(.*)\\.[\\w$]+(?=\\.class$)")
                    .matcher(file.getKey().replace('/', '.'));
            if (name.find() && packages.contains(name.group(1))) {
                // The annotation is in the class file, but not visible to reflection.
                boolean oursToImplement =
                        new String(file.getValue(), StandardCharsets.ISO_8859_1).contains("/ProviderType;");
                describe(
                        Class.forName(name.group(), false, ExportedApiIT.class.getClassLoader()),
                        oursToImplement,
                        lines);
            }
        }
    }

    private static void describe(Class<?> type, boolean oursToImplement, Set<String> lines)
            throws IllegalAccessException {
        if (!Modifier.isPublic(type.getModifiers())) {
            return;
        }
        Consumer<String> add = text -> lines.add(type.getName() + ": "
                + text.replace(type.getName() + ".", "")
                        .replaceAll("\\b(public|synchronized|java\\.(lang|util)\\.) ?", ""));
        add.accept(type.toGenericString());
        Optional.ofNullable(type.getGenericSuperclass())
                .ifPresent(parent -> add.accept("extends " + parent.getTypeName()));
        Arrays.stream(type.getGenericInterfaces()).forEach(parent -> add.accept("is a " + parent.getTypeName()));
        Arrays.stream(type.getConstructors()).map(Constructor::toGenericString).forEach(add);
        for (Field field : type.getFields()) {
            // A caller's compiler copies constants, so their values are API too.
            boolean constant = field.getType().isPrimitive() || field.getType() == String.class;
            add.accept(field.toGenericString()
                    + (constant && Modifier.isStatic(field.getModifiers()) ? " = " + field.get(null) : ""));
        }
        for (Method method : type.getDeclaredMethods()) {
            boolean ofObject = Set.of("equals", "hashCode", "toString").contains(method.getName());
            if (Modifier.isPublic(method.getModifiers()) && !method.isSynthetic() && !ofObject) {
                boolean obliges = Modifier.isAbstract(method.getModifiers()) && !oursToImplement;
                add.accept(method.toGenericString() + (obliges ? OBLIGATION : ""));
            }
        }
    }
}
