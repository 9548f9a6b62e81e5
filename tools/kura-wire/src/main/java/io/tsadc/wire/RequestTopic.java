package io.tsadc.wire;

import java.util.List;

/**
 * What the topic of a request asks for.
 *
 * @param verb GET, PUT, POST, DEL or EXEC in a valid request
 * @param resource the levels after the verb
 */
public record RequestTopic(String appId, String verb, List<String> resource) {}
