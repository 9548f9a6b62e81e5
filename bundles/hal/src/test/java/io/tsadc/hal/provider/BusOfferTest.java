package io.tsadc.hal.provider;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.hal.BusNotice;
import io.tsadc.hal.Source;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

class BusOfferTest {
    private final BlockingQueue<Object> registered = new LinkedBlockingQueue<>();
    private final BundleContext context = proxy(BundleContext.class, (self, method, args) -> {
        registered.add(args[1]);
        return proxy(ServiceRegistration.class, (registration, unregister, none) -> null);
    });

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(BusOfferTest.class.getClassLoader(), new Class<?>[] {type}, handler));
    }

    @Test
    void shouldKeepSettingsThatAFullHeapKeptItFromReading() throws InterruptedException {
        AtomicBoolean heapFull = new AtomicBoolean(true);
        try (BusOffer offer = new BusOffer(context, Source.HARDWARE, settings -> {
            if (heapFull.getAndSet(false)) {
                throw new OutOfMemoryError("injected");
            }
            return Optional.empty();
        })) {
            offer.update(Map.of());

            assertThat(registered.poll(60, SECONDS)).isEqualTo(new ProviderState(Source.HARDWARE, false));
            assertThat(heapFull).isFalse();
        }
    }

    @Test
    void shouldSayThatItIsOnBeforeItOpensAndTellOfAnyFailure() throws InterruptedException {
        try (BusOffer offer = new BusOffer(context, Source.HARDWARE, settings -> {
            settings.text("host", "none");
            return Optional.of(() -> {
                throw new UnsatisfiedLinkError("no jnidispatch");
            });
        })) {
            offer.update(Map.of("host", "7800"));

            assertThat(registered.poll(60, SECONDS)).isEqualTo(new ProviderState(Source.HARDWARE, true));
            assertThat(registered.poll(60, SECONDS))
                    .isEqualTo(new BusNotice(Source.HARDWARE, "java.lang.UnsatisfiedLinkError: no jnidispatch"));
        }
    }
}
