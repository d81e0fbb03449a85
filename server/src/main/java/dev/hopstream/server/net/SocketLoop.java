package dev.hopstream.server.net;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelPromise;
import io.netty.channel.DefaultChannelPromise;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.IoEventLoop;
import io.netty.channel.IoHandle;
import io.netty.channel.IoHandler;
import io.netty.channel.IoHandlerContext;
import io.netty.channel.IoRegistration;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.AbstractScheduledEventExecutor;
import io.netty.util.concurrent.DefaultPromise;
import io.netty.util.concurrent.Future;
import io.netty.util.concurrent.GlobalEventExecutor;
import io.netty.util.concurrent.Promise;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Netty's event loop, without a thread of its own. Whichever thread <em>holds</em> it is the loop's thread for that time, and the
 * lock orders all that the holders do. Netty's own loops cannot change threads.
 */
final class SocketLoop extends AbstractScheduledEventExecutor implements IoEventLoop {
    private static final long LONGEST_WAIT_NANOS = 1_000_000_000;
    private static final int MOST_TASKS_PER_POLL = 4096;

    private final ReentrantLock lock = new ReentrantLock();
    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private final IoHandler sockets = NioIoHandler.newFactory().newHandler(this);
    private final IoHandlerContext context = new Waiting();
    private final Promise<Void> destroyed = new DefaultPromise<>(GlobalEventExecutor.INSTANCE);
    private volatile @Nullable Thread holder;
    private volatile boolean isWanted;
    private boolean mayWait;

    /** Waits for the holder to let go, which it does after its poll. Only one thread at a time may call this. */
    void hold() {
        if (!lock.tryLock()) {
            isWanted = true;
            sockets.wakeup();
            lock.lock();
            isWanted = false;
        }
        holder = Thread.currentThread();
    }

    boolean tryHold() {
        boolean isHeld = !isWanted && lock.tryLock();
        if (isHeld) {
            holder = Thread.currentThread();
        }
        return isHeld;
    }

    /** Whether another thread waits in {@link #hold}. */
    boolean isWanted() {
        return isWanted;
    }

    /** It does nothing unless this thread is the holder. */
    void release() {
        if (inEventLoop()) {
            holder = null;
            lock.unlock();
        }
    }

    /** For the holder: serves the sockets that are ready and the tasks that are due. What a task throws is the caller's to deal with. */
    void poll(boolean waitsForAny) {
        mayWait = waitsForAny;
        sockets.run(context);
        fetchFromScheduledTaskQueue(tasks);
        for (int left = MOST_TASKS_PER_POLL; left > 0 && !tasks.isEmpty(); left--) {
            tasks.remove().run();
        }
    }

    /** For the holder: closes every socket. */
    void destroy() {
        sockets.prepareToDestroy();
        cancelScheduledTasks();
        poll(false);
        sockets.destroy();
        destroyed.setSuccess(null);
    }

    @Override
    public void execute(Runnable task) {
        tasks.add(task);
        if (!inEventLoop() && !isTerminated()) {
            sockets.wakeup();
        }
    }

    @Override
    public boolean inEventLoop(Thread thread) {
        return thread.equals(holder);
    }

    /** Netty calls it on the holder's thread. */
    @Override
    public Future<IoRegistration> register(IoHandle handle) {
        try {
            return newSucceededFuture(sockets.register(handle));
        } catch (Exception e) {
            return newFailedFuture(e);
        }
    }

    @Override
    @Deprecated
    public ChannelFuture register(Channel channel) {
        return register(new DefaultChannelPromise(channel, this));
    }

    @Override
    @Deprecated
    public ChannelFuture register(ChannelPromise promise) {
        promise.channel().unsafe().register(this, promise);
        return promise;
    }

    @Override
    @Deprecated
    public ChannelFuture register(Channel channel, ChannelPromise promise) {
        return register(promise);
    }

    @Override
    public boolean isCompatible(Class<? extends IoHandle> handleType) {
        return sockets.isCompatible(handleType);
    }

    @Override
    public boolean isIoType(Class<? extends IoHandler> handlerType) {
        return sockets.getClass().equals(handlerType);
    }

    @Override
    public IoEventLoop next() {
        return this;
    }

    @Override
    public EventLoopGroup parent() {
        return this;
    }

    @Override
    public Future<?> shutdownGracefully(long quietPeriod, long timeout, TimeUnit unit) {
        throw new UnsupportedOperationException("its holder destroys it");
    }

    @Override
    @Deprecated
    public void shutdown() {
        throw new UnsupportedOperationException("its holder destroys it");
    }

    @Override
    public Future<?> terminationFuture() {
        return destroyed;
    }

    @Override
    public boolean isShuttingDown() {
        return isTerminated();
    }

    @Override
    public boolean isShutdown() {
        return isTerminated();
    }

    @Override
    public boolean isTerminated() {
        return destroyed.isDone();
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
        return destroyed.await(timeout, unit);
    }

    private final class Waiting implements IoHandlerContext {
        @Override
        public boolean canBlock() {
            return mayWait && !isWanted && tasks.isEmpty() && !hasScheduledTasks();
        }

        @Override
        public long delayNanos(long nowNanos) {
            return SocketLoop.this.delayNanos(nowNanos, LONGEST_WAIT_NANOS);
        }

        @Override
        public long deadlineNanos() {
            return nextScheduledTaskDeadlineNanos();
        }
    }
}
