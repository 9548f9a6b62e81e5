package io.tsadc.cli.mqtt;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Makes text from messages and failures fit to print. */
public final class Terminal {
    private static final Pattern LINE_BREAK = Pattern.compile("\\R|\t");
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}]");
    private static final Pattern BEYOND_ASCII = Pattern.compile("[^ -~]");

    private Terminal() {}

    /** Returns one line that cannot move the cursor, change colours or reverse the text. */
    public static String line(String text) {
        return UNPRINTABLE.matcher(LINE_BREAK.matcher(text).replaceAll(" ")).replaceAll("?");
    }

    /** Returns JSON in printable ASCII, which no locale can spoil and no terminal obeys. */
    public static String json(JsonElement json) {
        return BEYOND_ASCII
                .matcher(json.toString())
                .replaceAll(match -> match.group()
                        .chars()
                        .mapToObj(unit -> String.format("\\\\u%04x", unit))
                        .collect(Collectors.joining()));
    }

    /** Says why a file could not be used. For the common causes Java's own text is only the file's name. */
    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return "a file of that name is in the way";
        }
        return String.valueOf(failure instanceof FileSystemException other ? other.getReason() : failure.getMessage());
    }
}
