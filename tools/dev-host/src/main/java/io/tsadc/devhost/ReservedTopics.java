package io.tsadc.devhost;

import io.moquette.broker.IRetainedRepository;
import io.moquette.broker.ISubscriptionsRepository;
import io.moquette.broker.RetainedMessage;
import io.moquette.broker.subscriptions.ISubscriptionsDirectory;
import io.moquette.broker.subscriptions.Subscription;
import io.moquette.broker.subscriptions.Topic;
import io.netty.handler.codec.mqtt.MqttPublishMessage;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The rule of MQTT that Moquette lacks: a filter that starts with a wildcard matches no topic that starts with $. */
final class ReservedTopics {
    private ReservedTopics() {}

    private static boolean mayMatch(String filter, Topic topic) {
        return !topic.toString().startsWith("$") || filter.startsWith("$");
    }

    /** Applies the rule to messages as they are published. */
    record Subscriptions(ISubscriptionsDirectory all) implements ISubscriptionsDirectory {
        @Override
        public List<Subscription> matchWithoutQosSharpening(Topic topic) {
            return all.matchWithoutQosSharpening(topic).stream()
                    .filter(match -> mayMatch(match.getTopicFilter().toString(), topic))
                    .toList();
        }

        /** Returns each client's match with the highest QoS. */
        @Override
        public List<Subscription> matchQosSharpening(Topic topic) {
            return List.copyOf(matchWithoutQosSharpening(topic).stream()
                    .collect(Collectors.toMap(
                            Subscription::getClientId,
                            match -> match,
                            (one, other) -> one.qosLessThan(other) ? other : one))
                    .values());
        }

        @Override
        public void init(ISubscriptionsRepository repository) {
            all.init(repository);
        }

        @Override
        public Set<String> listAllSessionIds() {
            return all.listAllSessionIds();
        }

        @Override
        public void add(Subscription subscription) {
            all.add(subscription);
        }

        @Override
        public void removeSubscription(Topic filter, String clientId) {
            all.removeSubscription(filter, clientId);
        }

        @Override
        public int size() {
            return all.size();
        }

        @Override
        public String dumpTree() {
            return all.dumpTree();
        }
    }

    /** Applies the rule to the retained messages that a new subscription gets. */
    record Retained(IRetainedRepository all) implements IRetainedRepository {
        @Override
        public List<RetainedMessage> retainedOnTopic(String filter) {
            return all.retainedOnTopic(filter).stream()
                    .filter(message -> mayMatch(filter, message.getTopic()))
                    .toList();
        }

        @Override
        public void cleanRetained(Topic topic) {
            all.cleanRetained(topic);
        }

        @Override
        public void retain(Topic topic, MqttPublishMessage message) {
            all.retain(topic, message);
        }

        @Override
        public boolean isEmpty() {
            return all.isEmpty();
        }
    }
}
