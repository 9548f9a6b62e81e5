package io.tsadc.devhost;

import io.moquette.broker.IRetainedRepository;
import io.moquette.broker.Server;
import io.moquette.broker.subscriptions.ISubscriptionsDirectory;
import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.channel.EventLoopGroup;
import io.netty.util.concurrent.EventExecutor;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Works around faults of Moquette 0.17 that ordinary clients or a full heap bring out. It has no hooks for them. */
public final class MoquetteRepairs {
    private static final Logger LOG = LoggerFactory.getLogger(MoquetteRepairs.class);
    private static final String UNEXPECTED_VERSION = "this is not the version of Moquette that was expected";

    private MoquetteRepairs() {}

    public static void apply(Server started) {
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().startsWith("Session Executor ")) {
                thread.setUncaughtExceptionHandler(MoquetteRepairs::resumeSessionLoop);
            }
        }
        try {
            // The place of its error reporter, which we leave out, is the only way into each connection's pipeline.
            Object acceptor = field(started, "acceptor").get(started);
            field(acceptor, "errorsCather").set(acceptor, Optional.of(new ConnectGate()));
            Object dispatcher = field(started, "dispatcher").get(started);
            Field subscriptions = field(dispatcher, "subscriptions");
            subscriptions.set(dispatcher, new ReservedTopics.Subscriptions((ISubscriptionsDirectory)
                    subscriptions.get(dispatcher)));
            Field retained = field(dispatcher, "retainedRepository");
            retained.set(dispatcher, new ReservedTopics.Retained((IRetainedRepository) retained.get(dispatcher)));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(UNEXPECTED_VERSION, e);
        }
    }

    /** Stops a server without the two seconds in which its threads would wait for more work. */
    @SuppressWarnings("FutureReturnValueIgnored") // The server waits for them.
    public static void stop(Server started) {
        eventLoops(started).forEach(loop -> loop.shutdownGracefully(100, 2000, TimeUnit.MILLISECONDS));
        started.stopServer();
    }

    /** Netty does not replace a thread that a full heap has ended, and still hands it new connections. */
    static boolean hasLostAThread(Server started) {
        return eventLoops(started).stream().anyMatch(EventExecutor::isShuttingDown);
    }

    private static List<EventExecutor> eventLoops(Server started) {
        List<EventExecutor> loops = new ArrayList<>();
        try {
            Object acceptor = field(started, "acceptor").get(started);
            for (String group : List.of("bossGroup", "workerGroup")) {
                ((EventLoopGroup) field(acceptor, group).get(acceptor)).forEach(loops::add);
            }
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(UNEXPECTED_VERSION, e);
        }
        return loops;
    }

    /** One client's slip, such as an acknowledgement after its goodbye, ends a thread that serves many others. */
    private static void resumeSessionLoop(Runnable loop, Throwable firstFailure) {
        Throwable failure = firstFailure;
        while (true) {
            try {
                LOG.debug("The embedded broker failed on one packet", failure);
                loop.run();
                return;
            } catch (RuntimeException | OutOfMemoryError e) {
                failure = e;
            }
        }
    }

    private static Field field(Object owner, String name) throws NoSuchFieldException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }

    /**
     * Moquette accepts a connection before it has noted that it did, and drops a client that subscribes in between. So
     * nothing is read from its first answer until it has finished.
     */
    @ChannelHandler.Sharable
    private static final class ConnectGate extends ChannelDuplexHandler {
        private static final String ADDED_WHEN_CONNECTED = "inflightResender";

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // The promise carries the result.
        public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
            readOnceConnected(context.channel());
            context.pipeline().remove(this);
            context.write(message, promise);
        }

        @SuppressWarnings("FutureReturnValueIgnored") // The task cannot fail.
        private static void readOnceConnected(Channel channel) {
            boolean connected = channel.pipeline().get(ADDED_WHEN_CONNECTED) != null;
            channel.config().setAutoRead(connected);
            if (!connected && channel.isOpen()) {
                channel.eventLoop().schedule(() -> readOnceConnected(channel), 1, TimeUnit.MILLISECONDS);
            }
        }
    }
}
