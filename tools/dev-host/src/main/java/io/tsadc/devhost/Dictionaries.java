package io.tsadc.devhost;

import java.util.Collections;
import java.util.Dictionary;
import java.util.Hashtable;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** OSGi's older APIs take and give dictionaries. */
final class Dictionaries {
    private Dictionaries() {}

    @SuppressWarnings("JdkObsolete") // The only Dictionary there is.
    static Dictionary<String, Object> of(Map<String, Object> map) {
        return new Hashtable<>(map);
    }

    /** A modifiable copy whose keys, like Configuration Admin's, ignore letter case. */
    static Map<String, Object> toMap(@Nullable Dictionary<String, Object> dictionary) {
        Map<String, Object> map = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        if (dictionary != null) {
            Collections.list(dictionary.keys()).forEach(key -> map.put(key, dictionary.get(key)));
        }
        return map;
    }
}
