package io.tsadc.declarations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.configuration.ConfigurationService;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A declaration that differs from Kura's compiles here and fails only on the gateway; this test finds it first. */
class SignaturesTest {
    private static final Pattern TYPE = Pattern.compile("(?m)^(public [a-z ]+ ([\\w.$]+).*) \\{\\n((?:  .*\\n)*)}");

    /** A type as javap prints it. */
    private record Listed(String header, List<String> members) {}

    private static final Map<String, Listed> LISTED = new HashMap<>();

    @BeforeAll
    static void readList() throws IOException {
        try (InputStream in = SignaturesTest.class.getResourceAsStream("/kura-api-signatures.txt")) {
            TYPE.matcher(new String(in.readAllBytes(), UTF_8)).results().forEach(type -> {
                List<String> members = Stream.of(type.group(3).split(";"))
                        .map(line -> line.strip().replaceAll("\\s+", " "))
                        .toList();
                LISTED.put(type.group(2), new Listed(type.group(1), members));
            });
        }
    }

    static Stream<Class<?>> declaredTypes() throws Exception {
        Path classes = Path.of(KuraException.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        List<Class<?>> types = new ArrayList<>();
        try (Stream<Path> files = Files.walk(classes)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                types.add(Class.forName(classes.relativize(file)
                        .toString()
                        .replace(".class", "")
                        .replace(File.separatorChar, '.')));
            }
        }
        return types.stream().filter(SignaturesTest::isPublic);
    }

    @ParameterizedTest
    @MethodSource("declaredTypes")
    void declaresNothingThatKuraLacks(Class<?> type) throws IllegalAccessException {
        assertThat(LISTED).containsKey(type.getName());
        Listed listed = LISTED.get(type.getName());
        assertThat(header(type)).isEqualTo(listed.header());
        List<String> members = members(type);
        assertThat(members).isSubsetOf(listed.members());
        // Bundles only call the ConfigurationService, so its declaration may leave members out.
        if (type.isInterface() && type != ConfigurationService.class) {
            assertThat(members)
                    .hasSameSizeAs(listed.members().stream()
                            .filter(line -> !line.isEmpty())
                            .toList());
        }
    }

    private static String header(Class<?> type) {
        if (type.isEnum()) {
            return "public enum " + type.getName();
        }
        String kind =
                type.isInterface() ? "interface " : Modifier.isFinal(type.getModifiers()) ? "final class " : "class ";
        Class<?> parent = type.getSuperclass();
        return shorten("public " + kind + type.getName()
                + list("<", type.getTypeParameters(), ">")
                + (parent != null && parent != Object.class && isPublic(parent) ? " extends " + parent.getName() : "")
                + list(type.isInterface() ? " extends " : " implements ", type.getGenericInterfaces(), ""));
    }

    private static List<String> members(Class<?> type) throws IllegalAccessException {
        List<String> members = new ArrayList<>();
        if (type.isEnum()) {
            members.add(Stream.of(type.getEnumConstants()).map(Object::toString).collect(Collectors.joining(", ")));
        }
        for (Field field : type.getDeclaredFields()) {
            if (Modifier.isPublic(field.getModifiers()) && !field.isEnumConstant()) {
                Object value = field.get(null) instanceof String text ? '"' + text + '"' : field.get(null);
                members.add(shorten(Modifier.toString(field.getModifiers()) + " "
                        + field.getType().getName() + " " + field.getName() + " = " + value));
            }
        }
        Stream.of(type.getConstructors()).forEach(constructor -> members.add(signature("public ", constructor)));
        for (Method method : type.getDeclaredMethods()) {
            boolean implied =
                    method.isSynthetic() || (type.isEnum() && method.getName().matches("values|valueOf"));
            if (Modifier.isPublic(method.getModifiers()) && !implied) {
                String modifiers = Modifier.toString(method.getModifiers() & Modifier.methodModifiers())
                        + (method.isDefault() ? " default " : " ");
                members.add(signature(modifiers + method.getGenericReturnType().getTypeName() + " ", method));
            }
        }
        return members;
    }

    private static String signature(String prefix, Executable member) {
        String parameters = list("", member.getGenericParameterTypes(), "");
        return shorten(prefix + member.getName() + "("
                + (member.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters) + ")"
                + list(" throws ", member.getExceptionTypes(), ""));
    }

    private static String list(String prefix, Type[] types, String suffix) {
        return types.length == 0
                ? ""
                : Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", ", prefix, suffix));
    }

    private static String shorten(String signature) {
        return signature.replaceAll("java\\.(lang|util)\\.", "");
    }

    private static boolean isPublic(Class<?> type) {
        return Modifier.isPublic(type.getModifiers());
    }
}
