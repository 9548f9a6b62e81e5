package io.tsadc.kura.console;

import static java.util.Objects.requireNonNullElse;

import io.tsadc.hal.config.Quantity;
import io.tsadc.hal.config.Settings;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.kura.configuration.metatype.AD;
import org.eclipse.kura.configuration.metatype.OCD;
import org.eclipse.kura.configuration.metatype.Option;

/**
 * Spells stored values as their form does. Our components take any type and letter case. But the console shows a
 * choice that it does not find as the first one, and saves that with the next Apply; and it cannot draw a form that has
 * 1.0 in a field for whole numbers. A value's meaning never changes here, so one that cannot be read is left as it is.
 */
final class FormValues {
    /** What the hardware component ignores in the name of a host, so that TS-7800-V2 is 7800v2. */
    private static final Pattern HOST_PUNCTUATION = Pattern.compile("(?i)^ts|[-_ ]");

    private FormValues() {}

    /** Returns the properties that must be stored anew. Given its own result, it finds no more. */
    static Map<String, Object> corrections(OCD form, Map<String, Object> stored) {
        Map<String, Object> corrections = new HashMap<>();
        for (AD field : form.getAD()) {
            String id = requireNonNullElse(field.getId(), "");
            Object value = stored.get(id);
            if (value != null) {
                spelt(field, value)
                        .filter(right -> !right.equals(value))
                        .ifPresent(right -> corrections.put(id, right));
            }
        }
        return corrections;
    }

    private static Optional<Object> spelt(AD field, Object value) {
        Settings given = new Settings(Map.of("value", value));
        String text = given.text("value", "");
        if (!given.sound("value")) {
            return Optional.empty();
        }
        return switch (field.getType()) {
            case STRING -> field.getOption().isEmpty() ? asShown(field, text) : choice(field, orDefault(field, text));
            default -> typed(field, value instanceof Number ? value : orDefault(field, text));
        };
    }

    private static String orDefault(AD field, String text) {
        return text.isEmpty() ? requireNonNullElse(field.getDefault(), "") : text.strip();
    }

    /** A browser turns every line ending into LF, and would join the lines of a one-line field without a space. */
    private static Optional<Object> asShown(AD field, String text) {
        boolean textArea = requireNonNullElse(field.getDescription(), "").endsWith("|TextArea");
        return Optional.of(text.replaceAll("\r\n|\r|\n", textArea ? "\n" : " "));
    }

    private static Optional<Object> choice(AD field, String text) {
        String bare =
                "host".equals(field.getId()) ? HOST_PUNCTUATION.matcher(text).replaceAll("") : text;
        // Only the plain word switches the hardware off.
        String wanted = bare.equalsIgnoreCase("none") ? text : bare;
        return field.getOption().stream()
                .map(Option::getValue)
                .filter(wanted::equalsIgnoreCase)
                .map(Object.class::cast)
                .findFirst();
    }

    /** Min and max are not checked: a value beyond them is as wrong afterwards, but the form can show it. */
    private static Optional<Object> typed(AD field, Object stored) {
        if (stored.equals("")) {
            return Optional.empty();
        }
        Settings given = new Settings(Map.of("value", stored));
        given.setUnit(Quantity.unitOf(requireNonNullElse(field.getId(), "")), "value");
        Optional<Object> value = switch (field.getType()) {
            case BOOLEAN -> Optional.of(given.flag("value", false));
            case INTEGER -> Optional.of((int) given.whole("value", 0, Integer.MIN_VALUE, highestChoice(field)));
            case LONG -> Optional.of(given.whole("value", 0, Long.MIN_VALUE, Long.MAX_VALUE));
            case DOUBLE -> Optional.of(given.number("value", 0, -Double.MAX_VALUE, Double.MAX_VALUE));
            default -> Optional.empty();
        };
        // A number with two readings stays as it was typed, so that its component goes on warning of it.
        boolean doubted = !given.warnings().isEmpty()
                && value.orElseThrow() instanceof Double read
                && 1000 * read <= Double.parseDouble(requireNonNullElse(field.getMax(), "Infinity"));
        return value.filter(read -> given.sound("value") && !doubted);
    }

    /** Among the choices 0 to 3, 1.000 is 1. Where a thousand is possible too, it is refused. */
    private static int highestChoice(AD field) {
        return field.getOption().stream()
                .mapToInt(option -> Integer.parseInt(requireNonNullElse(option.getValue(), "0")))
                .max()
                .orElse(Integer.MAX_VALUE);
    }
}
