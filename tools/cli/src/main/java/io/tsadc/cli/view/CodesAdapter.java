package io.tsadc.cli.view;

import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializationContext;
import com.google.gson.JsonSerializer;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;

/** Sends codes to the page as base64 of little-endian words, one channel at a time. */
final class CodesAdapter implements JsonSerializer<short[]> {
    @Override
    public JsonElement serialize(short[] codes, Type type, JsonSerializationContext context) {
        ByteBuffer words = ByteBuffer.allocate(codes.length * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        words.asShortBuffer().put(codes);
        return new JsonPrimitive(Base64.getEncoder().encodeToString(words.array()));
    }
}
