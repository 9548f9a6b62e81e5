package io.tsadc.wire;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * One gateway on a broker, and the names of its topics. A name that cannot be one level of a topic (empty, or with
 * {@code /}, {@code +}, {@code #} or a control character) is an {@link IllegalArgumentException}.
 */
public record GatewayTopics(String account, String clientId) {
    private static final String CONTROL = "$EDC";
    private static final Pattern LEVEL = Pattern.compile("[^/+#\\p{Cc}]+");

    public GatewayTopics {
        level(account);
        level(clientId);
    }

    /** The sender of a data topic or the receiver of a control topic; empty if the topic has neither shape. */
    public static Optional<GatewayTopics> ofTopic(String topic) {
        String[] levels = topic.split("/", 5);
        int first = levels[0].equals(CONTROL) ? 1 : 0;
        return levels.length > first + 2
                        && LEVEL.matcher(levels[first]).matches()
                        && LEVEL.matcher(levels[first + 1]).matches()
                ? Optional.of(new GatewayTopics(levels[first], levels[first + 1]))
                : Optional.empty();
    }

    /** Where a publisher sends data. As in Kura the arguments are not checked, so they may form a filter. */
    public String dataTopic(String appId, String appTopic) {
        return account + "/" + clientId + "/" + appId + (appTopic.isEmpty() ? "" : "/" + appTopic);
    }

    /** As {@link #dataTopic}, for requests and lifecycle messages, which a {@code #} subscription does not match. */
    public String controlTopic(String appId, String appTopic) {
        return CONTROL + "/" + dataTopic(appId, appTopic);
    }

    /** Where to send a request, for example {@code requestTopic("CONF-V1", "GET", List.of("configurations"))}. */
    public String requestTopic(String appId, String verb, List<String> resource) {
        var appTopic = new StringBuilder(level(verb));
        resource.forEach(part -> appTopic.append('/').append(level(part)));
        return controlTopic(level(appId), appTopic.toString());
    }

    /** Where this gateway answers a {@link Payload#request}. */
    public String replyTopic(String appId, String requesterClientId, String requestId) {
        return new GatewayTopics(account, requesterClientId).controlTopic(level(appId), "REPLY/" + level(requestId));
    }

    /** The filter that matches every request to this gateway. */
    public String requestFilter() {
        return controlTopic("#", "");
    }

    /** Takes apart a topic that {@link #requestTopic} made; empty for any other gateway's. */
    public Optional<RequestTopic> parseRequest(String topic) {
        String prefix = controlTopic("", "");
        if (!topic.startsWith(prefix)) {
            return Optional.empty();
        }
        // Kura ignores slashes at the end.
        List<String> levels = List.of(topic.substring(prefix.length()).split("/", 0));
        return levels.size() < 2
                ? Optional.empty()
                : Optional.of(new RequestTopic(levels.get(0), levels.get(1), levels.subList(2, levels.size())));
    }

    @Override
    public String toString() {
        return account + "/" + clientId;
    }

    private static String level(String name) {
        if (!LEVEL.matcher(name).matches()) {
            throw new IllegalArgumentException(WireException.quote(name)
                    + " cannot be part of a topic; use a name that is not empty and has no /, + or #");
        }
        return name;
    }
}
