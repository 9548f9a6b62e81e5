package io.tsadc.cli.request;

import io.tsadc.cli.mqtt.Terminal;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Quantity;
import io.tsadc.hal.config.Text;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Definition;
import io.tsadc.wire.PropertyType;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Holds the names and values that a user typed against a component's form. */
final class Fields {
    static final String JOB_FACTORY = "io.tsadc.Capture";

    private Fields() {}

    static Stream<Definition.Attribute> of(ComponentConfig config) {
        return config.definition() == null ? Stream.empty() : config.definition().attributes().stream();
    }

    static boolean isOurs(ComponentConfig config) {
        return config.factoryPid().orElse(config.pid()).startsWith("io.tsadc.");
    }

    static boolean isJob(ComponentConfig config) {
        return config.factoryPid().equals(Optional.of(JOB_FACTORY));
    }

    private static Optional<Definition.Attribute> field(ComponentConfig config, String name) {
        return of(config).filter(field -> field.id().equals(name)).findFirst();
    }

    static List<String> names(ComponentConfig config) {
        return of(config).map(Definition.Attribute::id).toList();
    }

    /** Kura would store a misspelt property without a word, and for good. */
    static void checkKnown(ComponentConfig config, String name) throws IOException {
        if (config.definition() != null && !config.properties().containsKey(name)) {
            checkKnown("'" + config.pid() + "'", names(config), Set.of(name));
        }
    }

    static void checkKnown(String owner, List<String> names, Set<String> given) throws IOException {
        String name =
                given.stream().filter(one -> !names.contains(one)).findFirst().orElse(null);
        if (name == null) {
            return;
        }
        String remedy = names.stream()
                .min(Comparator.comparingInt(known -> editDistance(name, known)))
                .filter(nearest -> editDistance(name, nearest) <= Math.max(2, name.length() / 3))
                .or(() -> names.stream()
                        .filter(known -> known.startsWith(name + "."))
                        .findFirst())
                .map(nearest -> "did you mean " + nearest + "?")
                .orElse("it has " + String.join(", ", names));
        throw new IOException(Terminal.line(owner + " has no property " + name + "; " + remedy));
    }

    /** The Levenshtein distance, without regard to letter case. */
    private static int editDistance(String from, String to) {
        int[] previous = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int[] row = new int[previous.length];
            row[0] = i + 1;
            for (int j = 0; j < to.length(); j++) {
                int replace = previous[j] + (from.regionMatches(true, i, to, j, 1) ? 0 : 1);
                row[j + 1] = Math.min(replace, Math.min(row[j], previous[j + 1]) + 1);
            }
            previous = row;
        }
        return previous[to.length()];
    }

    /** Spells a choice as the form does: the console takes any other spelling for the first choice. */
    static Optional<String> choice(ComponentConfig config, String name, String text) {
        return field(config, name).stream()
                .flatMap(field -> field.options().stream())
                .map(Definition.Option::value)
                .filter(text.strip()::equalsIgnoreCase)
                .findFirst();
    }

    /** Kura keeps the type that the sender gives, and its own components cast to the type in their form. */
    static Object typed(ComponentConfig config, String name, String text) throws IOException {
        Optional<Definition.Attribute> field = field(config, name);
        if (field.filter(found -> Math.abs((long) found.cardinality()) > 1).isPresent()) {
            throw new IOException(name + " is a list, which this command cannot set; use Kura's console");
        }
        PropertyType type = field.map(Definition.Attribute::type).orElse(PropertyType.STRING);
        try {
            return type.parse(choice(config, name, text)
                    .orElseGet(() -> field.filter(found -> isOurs(config))
                            .map(found -> plain(found, text))
                            .orElse(text)));
        } catch (IllegalArgumentException | TsadcException e) {
            throw new IOException(name + ": " + e.getMessage(), e);
        }
    }

    /** Reads a number as the gateway would, and spells it as Kura needs it. */
    private static String plain(Definition.Attribute field, String text) {
        PropertyType type = field.type();
        if (type != PropertyType.INTEGER && type != PropertyType.LONG && type != PropertyType.DOUBLE) {
            return text;
        }
        Quantity quantity = new Quantity(text, Quantity.unitOf(field.id()));
        double max = type != PropertyType.DOUBLE || field.max().isEmpty()
                ? Double.MAX_VALUE
                : Double.parseDouble(field.max());
        if (quantity.doubt(-Double.MAX_VALUE, max).isPresent()) {
            throw new IllegalArgumentException(Text.bothReadings(quantity.number()));
        }
        return BigDecimal.valueOf(quantity.value()).stripTrailingZeros().toPlainString();
    }

    /** Tells whether Kura holds what was sent, or the form's spelling of it, which the gateway stores in its place. */
    static boolean holds(ComponentConfig stored, Map<String, Object> sent) {
        return sent.entrySet().stream().allMatch(one -> {
            Object now = stored.properties().get(one.getKey());
            if (!(one.getValue() instanceof String text) || !(now instanceof String nowText)) {
                return Objects.equals(now, one.getValue());
            }
            return field(stored, one.getKey())
                    .filter(field -> !field.options().isEmpty())
                    .map(field ->
                            bare(text.isBlank() ? field.defaultText() : text).equals(bare(nowText)))
                    .orElseGet(() -> oneLine(text).equals(oneLine(nowText)));
        });
    }

    private static String bare(String choice) {
        return choice.strip().toLowerCase(Locale.ROOT).replaceAll("^ts|[-_ ]", "");
    }

    private static String oneLine(String text) {
        return text.replaceAll("\\R", " ").strip();
    }
}
