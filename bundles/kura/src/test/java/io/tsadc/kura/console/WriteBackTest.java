package io.tsadc.kura.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.kura.configuration.ConfigurableComponent;
import org.eclipse.kura.configuration.ConfigurationService;
import org.eclipse.kura.core.configuration.ComponentConfigurationImpl;
import org.eclipse.kura.core.configuration.metatype.Tad;
import org.eclipse.kura.core.configuration.metatype.Tocd;
import org.eclipse.kura.core.configuration.metatype.Tscalar;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.ServiceReference;

/** The moments that the dev host cannot be made to hit. Like Kura's, the service here locks itself for a change. */
class WriteBackTest {
    private final Map<String, Object> stored = new HashMap<>(Map.of("samples", 1.0));
    private final CountDownLatch written = new CountDownLatch(1);
    private final AtomicInteger unknownForReads = new AtomicInteger();
    private Runnable afterRead = () -> {};

    private final ConfigurationService kura = fake(ConfigurationService.class, (self, method, arguments) -> {
        if (method.getName().equals("updateConfiguration")) {
            ((Map<?, ?>) arguments[1]).forEach((name, value) -> store((String) name, value));
            written.countDown();
            return null;
        }
        var read = new ComponentConfigurationImpl("job", form(), Map.copyOf(stored));
        afterRead.run();
        return unknownForReads.getAndDecrement() > 0 ? null : read;
    });

    private static <T> T fake(Class<T> type, InvocationHandler behaviour) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, behaviour));
    }

    private static Tocd form() {
        Tad samples = new Tad();
        samples.setId("samples");
        samples.setType(Tscalar.INTEGER);
        Tocd form = new Tocd();
        form.addAD(samples);
        return form;
    }

    private void store(String name, Object value) {
        synchronized (kura) {
            stored.put(name, value);
        }
    }

    @SuppressWarnings("unchecked")
    private void writeBack() throws InterruptedException {
        ServiceReference<ConfigurableComponent> job =
                fake(ServiceReference.class, (self, method, arguments) -> switch (method.getName()) {
                    case "getBundle" -> fake(Bundle.class, (bundle, any, none) -> null);
                    case "hashCode" -> 1;
                    case "equals" -> self == arguments[0];
                    default -> "job";
                });
        WriteBackComponent component = new WriteBackComponent(kura);
        try {
            component.addComponent(job);
            assertThat(written.await(60, TimeUnit.SECONDS)).isTrue();
        } finally {
            component.deactivate();
        }
    }

    @Test
    void shouldKeepAnUpdateThatComesBetweenItsReadAndItsWrite() throws InterruptedException {
        Thread user = new Thread(() -> store("samples", 2));
        afterRead = () -> {
            user.start();
            while (user.isAlive() && user.getState() != Thread.State.BLOCKED) {
                Thread.yield();
            }
        };
        writeBack();
        user.join();
        assertThat(stored).containsEntry("samples", 2);
    }

    @Test
    void shouldTryAgainUntilKuraKnowsTheComponent() throws InterruptedException {
        unknownForReads.set(1);
        writeBack();
        assertThat(stored).containsEntry("samples", 1);
    }
}
