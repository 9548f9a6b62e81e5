package io.tsadc.cli.request;

import io.tsadc.cli.mqtt.TextFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Properties from the command line, as {@code NAME=VALUE} or {@code NAME=@FILE}. */
final class Assignments {
    static final String HELP = "A property. NAME=@FILE takes the value from a file; write @@ for a leading @.";

    private Assignments() {}

    /** Returns the values by name, in the order given. */
    static Map<String, String> parse(List<String> arguments, @Nullable Charset codePage) throws IOException {
        Map<String, String> properties = new LinkedHashMap<>();
        for (String argument : arguments) {
            int equals = argument.indexOf('=');
            String name = argument.substring(0, Math.max(equals, 0)).strip();
            if (name.isEmpty()) {
                throw new IOException("'" + argument + "' sets no property; write NAME=VALUE, as in rate.hz=1000");
            }
            if (properties.put(name, value(name, argument.substring(equals + 1), codePage)) != null) {
                throw new IOException(name + " is given twice; keep one");
            }
        }
        return properties;
    }

    private static String value(String name, String text, @Nullable Charset codePage) throws IOException {
        if (text.startsWith("@@")) {
            return text.substring(1);
        }
        if (!text.startsWith("@")) {
            return text;
        }
        String content = TextFile.read(Path.of(text.substring(1)), codePage);
        if (content.isBlank()) {
            throw new IOException(text.substring(1) + " is empty; to clear " + name + ", write " + name + "= instead");
        }
        return content;
    }
}
