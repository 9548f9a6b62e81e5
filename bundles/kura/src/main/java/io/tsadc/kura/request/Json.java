package io.tsadc.kura.request;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;

/** Builds a reply's object in one expression. */
final class Json {
    private static final Gson GSON = new Gson();

    private final JsonObject object = new JsonObject();

    /** Adds a text, number, Boolean, JSON element or list of these. */
    Json with(String key, Object value) {
        object.add(key, GSON.toJsonTree(value instanceof List<?> list ? new ArrayList<>(list) : value));
        return this;
    }

    Json withUnlessEmpty(String key, String text) {
        return text.isEmpty() ? this : with(key, text);
    }

    JsonObject done() {
        return object;
    }
}
